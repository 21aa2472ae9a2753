package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.text.Location;
import java.util.List;

/** A closed loop: a point of one link stays on a point of another. */
public record Loop(Location where, String name, End first, End second) {
  /** A point, in a link's frame. */
  public record End(String link, List<Formula> at) {}
}
