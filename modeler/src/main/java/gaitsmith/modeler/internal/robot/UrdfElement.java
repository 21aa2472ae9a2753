package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.Node;
import gaitsmith.modeler.internal.text.Numbers;
import gaitsmith.modeler.internal.text.Problems;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An element of a link or a joint, read by URDF's rules.
 *
 * @param owner such as "joint 'knee'", for messages
 */
record UrdfElement(XmlElement xml, String owner, Problems problems) {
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
        problems.warn(
            child.where(),
            owner + ": ignoring an " + Names.unknown("tag", child.tag(), List.of(known)));
      }
    }
  }

  /** Refuses other attributes, on an element where a missing one silently takes its default. */
  UrdfElement withOnly(String... known) {
    for (String name : xml.attributes().keySet()) {
      if (!List.of(known).contains(name) && !name.contains(":")) {
        throw error(
            "<" + xml.tag() + "> has an " + Names.unknown("attribute", name, List.of(known)));
      }
    }
    return this;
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

  double[] triple(String attribute, double... fallback) {
    if (xml.attribute(attribute).isEmpty()) {
      return fallback;
    }
    String subject = owner + ": " + xml.tag() + " " + attribute;
    double[] values =
        Arrays.stream(text(attribute).strip().split("\\s+"))
            .mapToDouble(word -> Numbers.parse(word, where(), subject))
            .toArray();
    if (values.length != 3) {
      throw where().error(subject + " needs 3 numbers, but has " + values.length);
    }
    return values;
  }

  /** The xyz or the rpy of this element's origin, which is zero where it is missing. */
  double[] origin(String attribute) {
    return child("origin")
        .map(origin -> origin.withOnly("xyz", "rpy").triple(attribute, 0, 0, 0))
        .orElse(new double[3]);
  }
}
