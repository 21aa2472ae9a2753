package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.Problems;
import gaitsmith.runtime.control.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the links and joints of a URDF. Meshes and transmissions play no part. */
public final class UrdfReader {
  private static final List<String> JOINT_TYPES =
      List.of("revolute", "continuous", "prismatic", "fixed");
  private static final Set<String> WITHOUT_DYNAMICS =
      Set.of("visual", "collision", "gazebo", "material");
  private static final Pattern ROTOR =
      Pattern.compile("(?i).*(motor_?inertia|rotor_?inertia|armature).*");

  private final Problems problems;

  private UrdfReader(Problems problems) {
    this.problems = problems;
  }

  /** The parts that could be read. What could not is recorded in {@code problems}. */
  public static Parts read(Location file, String text, Problems problems) {
    XmlElement robot = XmlElement.parse(file, text);
    if (!robot.tag().equals("robot")) {
      throw robot.where().error("a URDF starts with <robot>, not <" + robot.tag() + ">");
    }
    refuseXacro(robot);
    UrdfReader reader = new UrdfReader(problems);
    reader.warnOfUnused(robot);
    return new Parts(
        robot.where(),
        robot
            .attribute("name")
            .filter(name -> !name.isBlank() && name.length() <= Limits.NAME_CHARACTERS)
            .orElse("Robot"),
        reader.each(robot, "link", reader::link),
        reader.each(robot, "joint", reader::joint));
  }

  private static void refuseXacro(XmlElement element) {
    if (element.tag().startsWith("xacro:")) {
      throw element
          .where()
          .error("<" + element.tag() + "> was never expanded; run xacro on the file first");
    }
    if (!WITHOUT_DYNAMICS.contains(element.tag())) {
      element.children().forEach(UrdfReader::refuseXacro);
    }
  }

  private void warnOfUnused(XmlElement robot) {
    robot
        .descendants()
        .filter(
            element ->
                Stream.concat(Stream.of(element.tag()), element.attributes().keySet().stream())
                    .anyMatch(ROTOR.asMatchPredicate()))
        .findFirst()
        .ifPresent(
            element ->
                problems.warn(
                    element.where(),
                    "rotor inertia in a URDF is not used; a description can give it as rotor_inertia under 'actuated'"));
    for (XmlElement child : robot.children()) {
      if (child.tag().matches("(?i)(?!(?-i)joint$).*(joint|loop|constraint).*")) {
        problems.warn(
            child.where(), "<" + child.tag() + "> is not used; the robot is read as an open tree");
      }
    }
  }

  private <T> List<T> each(XmlElement robot, String tag, Function<UrdfElement, T> reader) {
    List<T> read = new ArrayList<>();
    for (XmlElement xml : robot.all(tag)) {
      String owner = tag + " " + Names.quote(xml.attribute("name").orElse(""));
      problems
          .attempt(xml.where(), () -> reader.apply(new UrdfElement(xml, owner, problems)))
          .ifPresent(read::add);
    }
    return read;
  }

  private Link link(UrdfElement link) {
    String name = link.name("name");
    link.warnOfOtherChildren(
        "inertial", "visual", "collision", "contact", "material", "self_collision_checking");
    Optional<UrdfElement> given =
        link.child("inertial").filter(element -> !element.xml().children().isEmpty());
    if (given.isEmpty()) {
      return Link.massless(link.where(), name).withShapes(ShapeReader.read(link));
    }
    UrdfElement inertial = given.get();
    inertial.warnOfOtherChildren("origin", "mass", "inertia");
    UrdfElement mass = inertial.requiredChild("mass");
    UrdfElement inertia =
        inertial
            .requiredChild("inertia")
            .withOnly("ixx", "ixy", "ixz", "iyy", "iyz", "izz", "iyx", "izx", "izy");
    return new Link(
        link.where(),
        name,
        Formula.constant(mass.where(), mass.number("value")),
        Formula.constants(inertial.where(), inertial.origin("xyz")),
        inertial.origin("rpy"),
        Formula.constants(
            inertia.where(),
            inertia.number("ixx"),
            inertia.number("iyy"),
            inertia.number("izz"),
            inertia.number("ixy", inertia.number("iyx", 0)),
            inertia.number("ixz", inertia.number("izx", 0)),
            inertia.number("iyz", inertia.number("izy", 0))),
        ShapeReader.read(link));
  }

  private Joint joint(UrdfElement joint) {
    String written = joint.text("type").strip();
    if (written.equals("floating") || written.equals("planar")) {
      throw joint.error(
          "a "
              + written
              + " joint is not supported; make it fixed, and choose the "
              + written
              + " base");
    }
    if (!JOINT_TYPES.contains(written)) {
      throw joint.error(Names.unknown("type", written, JOINT_TYPES));
    }
    joint.warnOfOtherChildren(
        "parent",
        "child",
        "origin",
        "axis",
        "limit",
        "mimic",
        "dynamics",
        "calibration",
        "safety_controller");
    boolean moves = !written.equals("fixed");
    Optional<UrdfElement> limit = joint.child("limit").filter(any -> moves);
    double effort = limit.map(element -> lenient(element, "effort")).orElse(Double.NaN);
    double speed = limit.map(element -> lenient(element, "velocity")).orElse(Double.NaN);
    return new Joint(
        joint.where(),
        joint.name("name"),
        !moves
            ? Joint.Type.FIXED
            : written.equals("prismatic") ? Joint.Type.PRISMATIC : Joint.Type.REVOLUTE,
        joint.requiredChild("parent").name("link"),
        joint.requiredChild("child").name("link"),
        Formula.constants(joint.where(), joint.origin("xyz")),
        joint.origin("rpy"),
        joint
            .child("axis")
            .filter(any -> moves)
            .map(axis -> axis.withOnly("xyz").triple("xyz", 1, 0, 0))
            .orElse(new double[] {1, 0, 0}),
        joint.child("mimic").filter(any -> moves).map(UrdfReader::mimic),
        limit.filter(any -> !written.equals("continuous")).flatMap(this::range),
        effort > 0 ? effort : Double.POSITIVE_INFINITY,
        speed > 0 ? speed : Double.POSITIVE_INFINITY,
        joint.child("dynamics").filter(any -> moves).map(this::losses).orElse(Joint.Losses.NONE));
  }

  private Joint.Losses losses(UrdfElement dynamics) {
    double damping = lenient(dynamics, "damping");
    double friction = lenient(dynamics, "friction");
    return new Joint.Losses(damping > 0 ? damping : 0, friction > 0 ? friction : 0);
  }

  private static Joint.Mimic mimic(UrdfElement mimic) {
    mimic.withOnly("joint", "multiplier", "offset");
    return new Joint.Mimic(
        mimic.name("joint"), mimic.number("multiplier", 1), mimic.number("offset", 0));
  }

  /** Exporters write lower = upper = 0 for "no limit". */
  private Optional<Range> range(UrdfElement limit) {
    double lower = lenient(limit, "lower");
    double upper = lenient(limit, "upper");
    return lower < upper ? Optional.of(new Range(lower, upper)) : Optional.empty();
  }

  /**
   * Limits and losses do not enter the rigid-body dynamics, so a bad one is dropped with a warning.
   */
  private double lenient(UrdfElement limit, String attribute) {
    try {
      return limit.number(attribute, 0);
    } catch (InputException e) {
      problems.warn(
          limit.where(),
          e.problems().get(0).cause()
              + "; this "
              + (limit.xml().tag().equals("limit") ? "limit" : "number")
              + " is not used");
      return Double.NaN;
    }
  }
}
