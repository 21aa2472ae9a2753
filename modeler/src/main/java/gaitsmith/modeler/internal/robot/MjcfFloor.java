package gaitsmith.modeler.internal.robot;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which geoms of an MJCF can touch its floor. A file without one is given MuJoCo's default. */
final class MjcfFloor {
  private final List<MjcfElement> floors;

  /** The geoms that a pair lets touch it, whatever their masks say. */
  private final Set<String> paired = new HashSet<>();

  MjcfFloor(XmlElement root, MjcfBody world) {
    floors =
        world
            .ground()
            .filter(geom -> List.of("plane", "hfield").contains(geom.text("type").orElse("")))
            .toList();
    List<String> names = floors.stream().flatMap(floor -> floor.name("name").stream()).toList();
    for (XmlElement pair : root.descendants().filter(xml -> xml.tag().equals("pair")).toList()) {
      List<String> geoms =
          Stream.of("geom1", "geom2").flatMap(key -> pair.attribute(key).stream()).toList();
      if (floors.isEmpty() || geoms.stream().anyMatch(names::contains)) {
        paired.addAll(geoms);
      }
    }
  }

  boolean touches(MjcfElement geom) {
    return geom.name("name").filter(paired::contains).isPresent()
        || (floors.isEmpty()
            ? collides(geom, 1, 1)
            : floors.stream()
                .anyMatch(
                    floor -> collides(geom, mask(floor, "contype"), mask(floor, "conaffinity"))));
  }

  private static boolean collides(MjcfElement geom, long type, long affinity) {
    return (mask(geom, "contype") & affinity) != 0 || (mask(geom, "conaffinity") & type) != 0;
  }

  private static long mask(MjcfElement geom, String attribute) {
    return (long) geom.number(attribute, 1);
  }
}
