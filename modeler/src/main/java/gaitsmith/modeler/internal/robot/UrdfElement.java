package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Numbers;
import gaitsmith.modeler.text.Problems;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * An element of a link or a joint, read by URDF's rules.
 *
 * @param owner such as "joint 'knee'", for messages
 */
record UrdfElement(XmlElement xml, String owner, Problems problems) {
  /** URDF 1.1's other way to write an orientation. */
  private static final String QUATERNION = "quat_xyzw";

  Location where() {
    return xml.where();
  }

  InputException error(String cause) {
    return where().error(owner + ": " + cause);
  }

  /** The first child of that tag, as ROS takes it. */
  Optional<UrdfElement> child(String tag) {
    List<XmlElement> found = xml.all(tag);
    if (found.size() > 1) {
      problems.warn(found.get(1).where(), owner + ": only the first <" + tag + "> is used");
    }
    return found.stream().findFirst().map(child -> new UrdfElement(child, owner, problems));
  }

  UrdfElement requiredChild(String tag) {
    return child(tag).orElseThrow(() -> error("<" + xml.tag() + "> has no <" + tag + ">"));
  }

  /** Warns of children that may be misspelt or bear on the dynamics. */
  void warnOfOtherChildren(String... known) {
    for (XmlElement child : xml.children()) {
      if (!List.of(known).contains(child.tag())) {
        problems.warnOnce(
            xml.tag() + " " + child.tag(),
            child.where(),
            owner + ": ignoring an " + Names.unknown("tag", child.tag(), List.of(known)));
      }
    }
  }

  /** Warns of attributes that may be misspelt. */
  void warnOfOtherAttributes(String... known) {
    for (String name : others(known)) {
      problems.warnOnce(
          xml.tag() + " " + name,
          where(),
          owner
              + ": in <"
              + xml.tag()
              + ">, ignoring an "
              + Names.unknown("attribute", name, List.of(known)));
    }
  }

  /** The same where a missing attribute takes its default, so that a stray number is refused. */
  UrdfElement withOnly(String... known) {
    for (String name : others(known)) {
      if (!name.equals("name") && !xml.attribute(name).orElse("").matches("[\\p{L}_ ]*")) {
        throw error(
            "<" + xml.tag() + "> has an " + Names.unknown("attribute", name, List.of(known)));
      }
    }
    warnOfOtherAttributes(known);
    return this;
  }

  private List<String> others(String... known) {
    return xml.attributes().keySet().stream()
        .filter(name -> !List.of(known).contains(name) && !name.contains(":"))
        .toList();
  }

  String text(String attribute) {
    String value =
        xml.attribute(attribute)
            .orElseThrow(() -> error("<" + xml.tag() + "> has no " + attribute));
    if (value.contains("${") || value.contains("$(")) {
      throw error(Names.quote(value) + " is a xacro expression; run xacro on the file first");
    }
    return value;
  }

  String name(String attribute) {
    return new Node.Scalar(where(), text(attribute)).name();
  }

  double number(String attribute) {
    return Numbers.parse(text(attribute), where(), owner + ": " + xml.tag() + " " + attribute);
  }

  double number(String attribute, double fallback) {
    return xml.attribute(attribute).isPresent() ? number(attribute) : fallback;
  }

  double[] numbers(String attribute, double... fallback) {
    if (xml.attribute(attribute).isEmpty()) {
      return fallback;
    }
    String subject = owner + ": " + xml.tag() + " " + attribute;
    double[] values =
        Arrays.stream(text(attribute).strip().split("\\s+"))
            .mapToDouble(word -> Numbers.parse(word, where(), subject))
            .toArray();
    if (values.length != fallback.length) {
      throw where()
          .error(subject + " needs " + fallback.length + " numbers, but has " + values.length);
    }
    return values;
  }

  /** The xyz or the rpy of this element's origin, which is zero where it is missing. */
  double[] origin(String attribute) {
    Optional<UrdfElement> origin =
        child("origin").map(each -> each.withOnly("xyz", "rpy", QUATERNION));
    if (attribute.equals("rpy")
        && origin.flatMap(each -> each.xml.attribute(QUATERNION)).isPresent()) {
      return origin.get().quaternionAsRpy();
    }
    return origin.map(each -> each.numbers(attribute, 0, 0, 0)).orElse(new double[3]);
  }

  private double[] quaternionAsRpy() {
    if (xml.attribute("rpy").isPresent()) {
      throw error("<origin> has both rpy and " + QUATERNION);
    }
    double[] q = numbers(QUATERNION, 0, 0, 0, 1);
    return new Pose(Vector3D.ZERO, where().attribute(() -> Pose.quaternion(q[3], q[0], q[1], q[2])))
        .rpy();
  }
}
