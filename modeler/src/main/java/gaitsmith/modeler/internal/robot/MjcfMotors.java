package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.control.Range;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads an MJCF's actuators as motors. A motor's input is the actuator's force, before its gear.
 */
final class MjcfMotors {
  /** All of these share one default in each class. */
  static final List<String> TAGS =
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

  private static final List<String> READ = TAGS.subList(0, TAGS.indexOf("damper"));
  static final String ATTRIBUTES =
      """
      actdim actearly actlimited actrange area armature bias biasprm biastype body class cogging
      controller cranklength cranksite ctrllimited ctrlrange damping dampratio delay diameter dynprm
      dyntype ffrange force forcelimited forcerange fpmax fvmax gain gainprm gaintype gear group
      imax inductance inheritrange input interp joint jointinparent ki kp kv lengthrange lmax lmin
      lugre motorconst name nominal nsample posrange range refsite resistance saturation scale site
      slewmax slidersite tendon thermal timeconst user velrange vmax
      """;

  /** A motor with less than this share of its strength one way is no two-way motor. */
  private static final double LOPSIDED = 0.5;

  private static final String ADVICE =
      ", but a walker's motor must drive both ways alike; correct that, or give it a torque_limit under 'actuated'";

  private final MjcfSettings settings;
  private final MjcfTree tree;
  private final Problems problems;
  private final Map<String, Fittings.Motor> motors = new LinkedHashMap<>();

  /** The joints that have a servo. */
  private final Set<String> servoed = new HashSet<>();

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
    return reader.motors.values().stream().map(reader::sharing).toList();
  }

  private void add(XmlElement xml) {
    Names.require("actuator", xml.tag(), TAGS, xml.where());
    MjcfElement actuator = settings.withDefaults(xml, MjcfSettings.MAIN_CLASS, TAGS);
    Optional<String> target = actuator.name("joint").or(() -> actuator.name("jointinparent"));
    boolean onBall =
        tree.balls.stream().anyMatch(ball -> ball.yaw().equals(target.orElse("") + "_yaw"));
    double gear = actuator.leading("gear", 1, 0, 0, 0, 0, 0)[0];
    if (target.filter(tree::isLeftOut).isPresent()) {
      return;
    }
    if (target.isEmpty() || onBall) {
      if (actuator.number("armature", 0) != 0 || actuator.linear("damping") != 0) {
        throw actuator.notModelled("armature or damping through a tendon, a site or a ball joint");
      }
      leaveOut(
          actuator, "it drives a tendon, a site, a body or a ball joint, not a hinge or a slide");
      return;
    }
    Joint joint = addRotor(actuator, tree.movingJoint(target.get(), actuator), gear);
    String name = actuator.name("name").orElseGet(() -> freeName(joint.name()));
    if (motors.putIfAbsent(name, motor(actuator, name, joint, gear)) != null) {
      throw actuator.error(
          "a second actuator called " + Names.quote(name) + "; give it another name");
    }
  }

  private String freeName(String joint) {
    String name = joint;
    for (int number = 2; motors.containsKey(name); number++) {
      name = joint + "_" + number;
    }
    return name;
  }

  /**
   * One that is left out has no gear. It is kept so that its joint is not taken for a driven one.
   */
  private Fittings.Motor motor(MjcfElement actuator, String name, Joint joint, double gear) {
    Optional<String> unused = whyUnused(actuator, gear);
    if (unused.isPresent()) {
      leaveOut(actuator, unused.get());
      return new Fittings.Motor(
          actuator.where(),
          name,
          joint.name(),
          0,
          0,
          Optional.of(actuator.subject() + " gives no torque: " + unused.get()));
    }
    actuator.withOnly(ATTRIBUTES);
    if (actuator.number("delay", 0) != 0) {
      problems.warnOnce(
          "delay",
          actuator.where(),
          actuator.subject() + ": an actuator's delay is not part of the model");
    }
    MotorForce force = new MotorForce(actuator, settings, joint);
    if (force.isServo()) {
      servoed.add(joint.name());
      problems.warnOnce(
          "servo",
          actuator.where(),
          actuator.subject()
              + ": a servo is read as a motor within its force range; its gains are not used");
    }
    Range range = force.range();
    double limit = bothWays(actuator, "force", range, problems);
    Optional<String> defect =
        Optional.of(
                actuator.subject()
                    + " gives from "
                    + range.lower()
                    + " to "
                    + range.upper()
                    + ADVICE)
            .filter(any -> limit == 0);
    return new Fittings.Motor(actuator.where(), name, joint.name(), gear, limit, defect);
  }

  private Optional<String> whyUnused(MjcfElement actuator, double gear) {
    if (settings.disables((int) actuator.number("group", 0))) {
      return Optional.of("the file's options disable it");
    }
    if (!READ.contains(actuator.xml().tag()) || !MotorForce.isModelled(actuator)) {
      return Optional.of("this kind of actuator is not modelled");
    }
    return gear == 0 ? Optional.of("its gear is zero") : Optional.empty();
  }

  /**
   * The motor with its share of what its joint may be given. Servos on one joint are the modes of
   * one drive, which is no stronger than the weakest of them says.
   */
  private Fittings.Motor sharing(Fittings.Motor motor) {
    double[] forces =
        motors.values().stream()
            .filter(each -> each.joint().equals(motor.joint()) && each.limit() > 0)
            .mapToDouble(each -> each.limit() * Math.abs(each.gear()))
            .toArray();
    double sum = Arrays.stream(forces).sum();
    double most =
        Math.min(
            tree.joints.stream()
                .filter(joint -> joint.name().equals(motor.joint()))
                .findFirst()
                .orElseThrow()
                .effort(),
            servoed.contains(motor.joint()) ? Arrays.stream(forces).min().orElse(sum) : sum);
    if (motor.limit() == 0 || sum <= most) {
      return motor;
    }
    if (most == 0) {
      return new Fittings.Motor(
          motor.where(),
          motor.name(),
          motor.joint(),
          motor.gear(),
          0,
          Optional.of(
              "joint " + Names.quote(motor.joint()) + " has a lopsided actuatorfrcrange" + ADVICE));
    }
    return motor.within(
        Double.isFinite(sum)
            ? motor.limit() * most / sum
            : Math.min(motor.limit(), most / forces.length / Math.abs(motor.gear())));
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

  /**
   * The largest force that a range allows both ways. It is zero if the range is so lopsided that
   * this would misstate the motor.
   */
  static double bothWays(MjcfElement element, String what, Range range, Problems problems) {
    double weaker = Math.min(-range.lower(), range.upper());
    double stronger = Math.max(-range.lower(), range.upper());
    double limit = weaker >= LOPSIDED * stronger ? weaker : 0;
    if (weaker != stronger) {
      problems.warn(
          element.where(),
          element.subject()
              + ": its "
              + what
              + " goes from "
              + range.lower()
              + " to "
              + range.upper()
              + ", and a limit is the same both ways, so "
              + (limit > 0 ? "it is read as ±" + limit : "it has none that a walker can use"));
    }
    return limit;
  }
}
