package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.control.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads an MJCF's actuators as motors. A motor's input is the actuator's force, before its gear.
 */
final class MjcfMotors {
  /** All of these share one default in each class. */
  private static final List<String> TAGS =
      List.of(
          "motor",
          "general",
          "position",
          "velocity",
          "intvelocity",
          "pid",
          "dcmotor",
          "damper",
          "cylinder",
          "muscle",
          "adhesion",
          "orientation",
          "plugin");

  private static final List<String> READ = TAGS.subList(0, TAGS.indexOf("dcmotor"));
  private static final String ATTRIBUTES =
      """
      actdim actearly actlimited actrange area armature bias biasprm biastype body class cogging
      controller cranklength cranksite ctrllimited ctrlrange damping dampratio delay diameter dynprm
      dyntype ffrange force forcelimited forcerange fpmax fvmax gain gainprm gaintype gear group
      imax inductance inheritrange input interp joint jointinparent ki kp kv lengthrange lmax lmin
      lugre motorconst name nominal nsample posrange range refsite resistance saturation scale site
      slewmax slidersite tendon thermal timeconst user velrange vmax
      """;

  private final MjcfSettings settings;
  private final MjcfTree tree;
  private final Problems problems;
  private final Map<String, Fittings.Motor> motors = new LinkedHashMap<>();

  private MjcfMotors(MjcfSettings settings, MjcfTree tree, Problems problems) {
    this.settings = settings;
    this.tree = tree;
    this.problems = problems;
  }

  /** Also adds each actuator's own armature and damping to its joint in the tree. */
  static List<Fittings.Motor> read(
      List<XmlElement> actuators, MjcfSettings settings, MjcfTree tree, Problems problems) {
    MjcfMotors reader = new MjcfMotors(settings, tree, problems);
    for (XmlElement xml : actuators) {
      problems.run(xml.where(), () -> reader.add(xml));
    }
    return List.copyOf(reader.motors.values());
  }

  private void add(XmlElement xml) {
    Names.require("actuator", xml.tag(), TAGS, xml.where());
    MjcfElement actuator = settings.withDefaults(xml, MjcfSettings.MAIN_CLASS, TAGS);
    Optional<String> target = actuator.name("joint").or(() -> actuator.name("jointinparent"));
    boolean onBall =
        tree.balls.stream().anyMatch(ball -> ball.yaw().equals(target.orElse("") + "_yaw"));
    double gear = actuator.leading("gear", 1, 0, 0, 0, 0, 0)[0];
    if (target.isEmpty() || onBall) {
      if (actuator.number("armature", 0) != 0 || actuator.linear("damping") != 0) {
        throw actuator.notModelled("armature or damping through a tendon, a site or a ball joint");
      }
      leaveOut(
          actuator, "it drives a tendon, a site, a body or a ball joint, not a hinge or a slide");
      return;
    }
    Joint joint = addRotor(actuator, tree.movingJoint(target.get(), actuator), gear);
    if (!READ.contains(xml.tag()) || gear == 0) {
      leaveOut(actuator, gear == 0 ? "its gear is zero" : "this kind of actuator is not modelled");
      return;
    }
    actuator.withOnly(ATTRIBUTES);
    double limit =
        Math.min(
            Math.min(joint.effort() / Math.abs(gear), controlLimit(actuator)),
            limit(actuator, "forcerange", "forcelimited", problems));
    String name = actuator.name("name").orElse(joint.name());
    if (motors.putIfAbsent(name, new Fittings.Motor(xml.where(), name, joint.name(), gear, limit))
        != null) {
      throw actuator.error(
          "a second actuator called " + Names.quote(name) + "; give it another name");
    }
  }

  private void leaveOut(MjcfElement actuator, String reason) {
    problems.warn(actuator.where(), actuator.subject() + " is left out: " + reason);
  }

  private Joint addRotor(MjcfElement actuator, Joint joint, double gear) {
    double damping = settings.enabled("passive", "damper") ? actuator.linear("damping") : 0;
    Joint.Mechanics own = joint.mechanics();
    Joint loaded =
        joint.with(
            new Joint.Losses(
                joint.losses().damping() + gear * gear * damping, joint.losses().friction()),
            new Joint.Mechanics(
                own.reference(),
                own.armature() + gear * gear * actuator.amount("armature", 0),
                own.stiffness(),
                own.rest()));
    tree.replace(loaded);
    return loaded;
  }

  /** The force that ctrlrange allows. A servo's ctrl is no force, so it allows any. */
  private double controlLimit(MjcfElement actuator) {
    List<XmlElement> layers = actuator.layers();
    int shortcut = layers.size() - 1;
    while (shortcut >= 0 && layers.get(shortcut).tag().equals("general")) {
      shortcut--;
    }
    // A shortcut sets the gain and the bias, and each <general> after it may change them.
    MjcfElement general = new MjcfElement(layers.subList(Math.max(shortcut, 0), layers.size()));
    boolean direct =
        (shortcut < 0 || layers.get(shortcut).tag().equals("motor"))
            && general.text("gaintype").orElse("fixed").equals("fixed")
            && general.text("biastype").orElse("none").equals("none")
            && general.text("dyntype").orElse("none").equals("none");
    if (!direct) {
      problems.warnOnce(
          "servo",
          actuator.where(),
          actuator.subject()
              + ": a servo is read as a motor within its force range; its gains are not used");
      return Double.POSITIVE_INFINITY;
    }
    double gain = general.leading("gainprm", 1, 0, 0, 0, 0, 0, 0, 0, 0, 0)[0];
    if (gain == 0) {
      throw actuator.error("its gain is zero");
    }
    return Math.abs(gain) * limit(actuator, "ctrlrange", "ctrllimited", problems);
  }

  /** The largest force that a range allows both ways; infinite if there is no range. */
  static double limit(MjcfElement element, String attribute, String limited, Problems problems) {
    Optional<Range> range = element.range(attribute, limited, 1);
    if (range.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double bothWays = Math.min(-range.get().lower(), range.get().upper());
    double oneWay = Math.max(-range.get().lower(), range.get().upper());
    double limit = bothWays > 0 ? bothWays : oneWay;
    if (bothWays != oneWay) {
      problems.warn(
          element.where(),
          element.subject()
              + ": a limit is the same both ways, so its "
              + attribute
              + " is read as ±"
              + limit);
    }
    return limit;
  }
}
