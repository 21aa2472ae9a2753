package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Numbers;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.control.Range;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Reads the links and joints of a URDF. Transmissions play no part. */
final class UrdfReader {
  private static final List<String> JOINT_TYPES =
      List.of("revolute", "continuous", "prismatic", "fixed", "floating", "planar");
  private static final Set<String> WITHOUT_DYNAMICS =
      Set.of("visual", "collision", "gazebo", "material");
  private static final Pattern ROTOR =
      Pattern.compile("(?i).*(motor_?inertia|rotor_?inertia|armature).*");

  /** Not 1,000, in which the comma may part thousands. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[+-]?(?![1-9]\\d{0,2},\\d{3}$)\\d{1,9},\\d+");

  private final Problems problems;

  /** The floating and planar joints, by name. */
  private final Map<String, Base> bases = new HashMap<>();

  private UrdfReader(Problems problems) {
    this.problems = problems;
  }

  /** The parts that could be read. What could not is recorded in {@code problems}. */
  static Parts read(XmlElement robot, Path file, Problems problems) {
    refuseXacro(robot);
    UrdfReader reader = new UrdfReader(problems);
    reader.warnOfUnused(robot);
    List<Link> links =
        reader.each(
            robot,
            "link",
            link ->
                reader
                    .link(link)
                    .withShapes(
                        ShapeReader.read(link, "collision", file),
                        ShapeReader.visuals(link, file)));
    List<Joint> joints = reader.each(robot, "joint", reader::joint);
    Optional<Fittings.FreeRoot> root = reader.freeRoot(links, joints);
    return new Parts(
        robot.where(),
        robot.robotName("name"),
        links,
        joints,
        Fittings.on(root, new Fittings.Hints(imus(robot), Map.of())));
  }

  /** A floating or planar joint becomes the base, in place of itself and the world's link. */
  private Optional<Fittings.FreeRoot> freeRoot(List<Link> links, List<Joint> joints) {
    Optional<Fittings.FreeRoot> root = Optional.empty();
    for (Joint joint : List.copyOf(joints)) {
      Base base = bases.get(joint.name());
      if (base == null) {
        continue;
      }
      String world = joint.parent();
      if (joints.stream()
              .filter(other -> other.parent().equals(world) || other.child().equals(world))
              .count()
          > 1) {
        throw joint
            .where()
            .error(
                "joint "
                    + Names.quote(joint.name())
                    + ": a "
                    + Names.of(base)
                    + " joint must be the only joint of the root link");
      }
      List<String> names = links.stream().map(Link::name).toList();
      Names.require("link", joint.child(), names, joint.where());
      links.remove(names.indexOf(Names.require("link", world, names, joint.where())));
      joints.remove(joint);
      if (root.isPresent()) {
        throw joint.where().error("a robot has one floating or planar joint at most");
      }
      root = Optional.of(new Fittings.FreeRoot(joint.where(), base, joint.rpy(), 0, 0));
    }
    return root;
  }

  /** Those of its Gazebo extensions, each with the pose x y z roll pitch yaw on its link. */
  private static List<Fittings.Imu> imus(XmlElement robot) {
    List<Fittings.Imu> imus = new ArrayList<>();
    for (XmlElement gazebo : robot.all("gazebo")) {
      for (XmlElement sensor : gazebo.all("sensor")) {
        if (sensor.attribute("type").equals(Optional.of("imu"))) {
          new Problems()
              .attempt(sensor.where(), () -> poseOf(sensor))
              .ifPresent(
                  pose ->
                      imus.add(new Fittings.Imu(gazebo.attribute("reference").orElse(""), pose)));
        }
      }
    }
    return imus;
  }

  private static Pose poseOf(XmlElement sensor) {
    String text =
        sensor.all("pose").stream()
            .map(pose -> pose.text().toString().strip())
            .findFirst()
            .orElse("0");
    double[] values =
        Arrays.copyOf(
            Arrays.stream(text.split("\\s+"))
                .mapToDouble(word -> Numbers.parse(word, sensor.where(), "pose"))
                .toArray(),
            6);
    return Pose.of(new Vector3D(values[0], values[1], values[2]), Arrays.copyOfRange(values, 3, 6));
  }

  private void addBase(UrdfElement joint, Base base) {
    double[] normal =
        joint
            .child("axis")
            .map(axis -> axis.numbers("xyz", 1, 0, 0))
            .orElse(new double[] {1, 0, 0});
    if (base == Base.PLANAR
        && (normal[0] != 0
            || normal[2] != 0
            || Arrays.stream(joint.origin("rpy")).anyMatch(angle -> angle != 0))) {
      throw joint.error(
          "a planar joint must move in the x–z plane, so its axis is 0 1 0 and its rpy zero");
    }
    if (Stream.of("xyz", "rpy")
        .flatMapToDouble(part -> Arrays.stream(joint.origin(part)))
        .anyMatch(value -> value != 0)) {
      problems.warn(
          joint.where(),
          joint.owner() + ": its origin is not used; the base's coordinates are in the world");
    }
    bases.put(joint.name("name"), base);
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

  /** Without its shapes. */
  private Link link(UrdfElement link) {
    String name = link.name("name");
    link.warnOfOtherChildren(
        "inertial", "visual", "collision", "contact", "material", "self_collision_checking");
    Optional<UrdfElement> given =
        link.child("inertial").filter(element -> !element.xml().children().isEmpty());
    if (given.isEmpty()) {
      return Link.massless(link.where(), name);
    }
    UrdfElement inertial = given.get();
    inertial.warnOfOtherChildren("origin", "mass", "inertia");
    UrdfElement mass = inertial.requiredChild("mass");
    if (inertial.child("inertia").isEmpty()) {
      problems.warn(inertial.where(), link.owner() + " has no <inertia>, so it is a point mass");
    }
    return new Link(
        link.where(),
        name,
        Formula.constant(mass.where(), mass.number("value")),
        Formula.constants(inertial.where(), inertial.origin("xyz")),
        inertial.origin("rpy"),
        inertial
            .child("inertia")
            .map(UrdfReader::inertia)
            .orElse(Formula.constants(inertial.where(), new double[6])),
        List.of(),
        List.of());
  }

  private static List<Formula> inertia(UrdfElement inertia) {
    inertia.withOnly("ixx", "ixy", "ixz", "iyy", "iyz", "izz", "iyx", "izx", "izy");
    return Formula.constants(
        inertia.where(),
        inertia.number("ixx"),
        inertia.number("iyy"),
        inertia.number("izz"),
        inertia.number("ixy", inertia.number("iyx", 0)),
        inertia.number("ixz", inertia.number("izx", 0)),
        inertia.number("iyz", inertia.number("izy", 0)));
  }

  private Joint joint(UrdfElement joint) {
    String written = joint.text("type").strip();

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
    boolean free = written.equals("floating") || written.equals("planar");
    if (free) {
      addBase(joint, written.equals("planar") ? Base.PLANAR : Base.FLOATING);
    }
    boolean moves = !free && !written.equals("fixed");
    Optional<UrdfElement> limit = joint.child("limit").filter(any -> moves);
    limit.ifPresent(
        element -> element.warnOfOtherAttributes("lower", "upper", "effort", "velocity"));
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
            .map(axis -> axis.withOnly("xyz").numbers("xyz", 1, 0, 0))
            .orElse(new double[] {1, 0, 0}),
        joint.child("mimic").filter(any -> moves).map(UrdfReader::mimic),
        !moves || written.equals("continuous")
            ? Optional.empty()
            : withinSoftLimits(joint, limit.flatMap(this::range)),
        limit.map(element -> bound(element, "effort")).orElse(Double.POSITIVE_INFINITY),
        limit.map(element -> bound(element, "velocity")).orElse(Double.POSITIVE_INFINITY),
        joint.child("dynamics").filter(any -> moves).map(this::losses).orElse(Joint.Losses.NONE),
        Joint.Mechanics.NONE);
  }

  private Joint.Losses losses(UrdfElement dynamics) {
    dynamics.warnOfOtherAttributes("damping", "friction");
    double damping = lenient(dynamics, "damping");
    double friction = lenient(dynamics, "friction");
    if (damping < 0 || friction < 0) {
      problems.warn(
          dynamics.where(), dynamics.owner() + ": negative damping or friction is not used");
    }
    return new Joint.Losses(damping > 0 ? damping : 0, friction > 0 ? friction : 0);
  }

  private static Joint.Mimic mimic(UrdfElement mimic) {
    mimic.withOnly("joint", "multiplier", "offset");
    return new Joint.Mimic(
        mimic.name("joint"), mimic.number("multiplier", 1), mimic.number("offset", 0));
  }

  /** Exporters write zero for "no limit". */
  private double bound(UrdfElement limit, String attribute) {
    double value = lenient(limit, attribute);
    if (value <= 0 && limit.xml().attribute(attribute).isPresent()) {
      problems.warnOnce(
          attribute,
          limit.where(),
          limit.owner()
              + ": its "
              + attribute
              + " is not positive, which here and on any other joint is read as no limit");
    }
    return value > 0 ? value : Double.POSITIVE_INFINITY;
  }

  /** Exporters write lower = upper = 0 for "no limit". */
  private Optional<Range> range(UrdfElement limit) {
    double lower = lenient(limit, "lower");
    double upper = lenient(limit, "upper");
    long given = Stream.of("lower", "upper").filter(limit.xml().attributes()::containsKey).count();
    if (lower >= upper) {
      problems.warnOnce(
          "range " + (lower > upper),
          limit.where(),
          limit.owner()
              + ": lower is "
              + (lower > upper ? "above" : "the same as")
              + " upper, which here and on any other joint is read as no limit");
    } else if (given == 1 && lower < upper) {
      problems.warn(
          limit.where(),
          limit.owner() + ": only one of lower and upper is given, so the other is 0");
    }
    return lower < upper ? Optional.of(new Range(lower, upper)) : Optional.empty();
  }

  /** ROS keeps a joint inside its safety controller's limits, so they are the ones that count. */
  private Optional<Range> withinSoftLimits(UrdfElement joint, Optional<Range> hard) {
    Optional<UrdfElement> safety = joint.child("safety_controller");
    safety.ifPresent(
        element ->
            element.warnOfOtherAttributes(
                "soft_lower_limit", "soft_upper_limit", "k_position", "k_velocity"));
    double lower = safety.map(element -> softLimit(element, "soft_lower_limit", -1)).orElse(0.0);
    double upper = safety.map(element -> softLimit(element, "soft_upper_limit", 1)).orElse(0.0);
    if (lower == upper) {
      return hard;
    }
    Optional<Range> both = Joint.within(hard, lower, upper);
    if (both.isEmpty() && Double.isFinite(lower + upper)) {
      problems.warn(
          safety.orElseThrow().where(),
          joint.owner() + ": its soft limits leave it no range, and are not used");
    }
    return both.or(() -> hard);
  }

  private double softLimit(UrdfElement safety, String attribute, int side) {
    double value =
        safety.xml().attribute(attribute).isPresent() ? lenient(safety, attribute) : Double.NaN;
    return Double.isNaN(value) ? side * Double.POSITIVE_INFINITY : value;
  }

  /**
   * Limits and losses do not enter the rigid-body dynamics, so a bad one is dropped with a warning.
   */
  private double lenient(UrdfElement limit, String attribute) {
    String text = limit.xml().attribute(attribute).orElse("").strip();
    if (DECIMAL_COMMA.matcher(text).matches()) {
      double value = Double.parseDouble(text.replace(',', '.'));
      problems.warnOnce(
          "comma",
          limit.where(),
          limit.owner()
              + ": "
              + attribute
              + " "
              + Names.quote(text)
              + " is read as "
              + value
              + ", and so are others like it; write decimals with a point");
      return value;
    }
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
