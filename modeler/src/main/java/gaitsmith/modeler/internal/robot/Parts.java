package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.internal.text.Location;
import java.util.List;

/** Links and joints as they were read, before anything says that they form a tree. */
public record Parts(Location where, String name, List<Link> links, List<Joint> joints) {}
