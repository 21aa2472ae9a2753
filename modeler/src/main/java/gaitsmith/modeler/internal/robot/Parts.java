package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Problems;
import java.nio.file.Path;
import java.util.List;

/** Links and joints as they were read, before anything says that they form a tree. */
public record Parts(
    Location where, String name, List<Link> links, List<Joint> joints, Fittings fittings) {
  /** Reads a URDF or an MJCF. What could not be read is recorded in {@code problems}. */
  public static Parts read(Path file, Sources sources, Problems problems) {
    XmlElement root = XmlElement.parse(Location.of(file), sources.text(file));
    return switch (root.tag()) {
      case "robot" -> UrdfReader.read(root, file, problems);
      case "mujoco" ->
          MjcfReader.read(MjcfIncludes.expand(root, file, sources::text), file, sources, problems);
      default ->
          throw root.where()
              .error(
                  "a URDF starts with <robot> and an MJCF with <mujoco>, not <" + root.tag() + ">");
    };
  }
}
