package gaitsmith.modeler.internal.starter;

import static gaitsmith.modeler.internal.starter.Templates.lines;
import static gaitsmith.modeler.internal.starter.Templates.numbers;
import static gaitsmith.modeler.internal.starter.Templates.precise;
import static gaitsmith.modeler.internal.starter.Templates.scalar;

import gaitsmith.modeler.internal.anatomy.Anatomy;
import gaitsmith.modeler.internal.anatomy.Leg;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.robot.Tree;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.spatial.Gains;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.Objective;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the description of a walker in 3D, with every number scaled by the robot. */
final class SpatialStarter {
  private static final double GRAVITY = 9.81;

  /** Standing, the legs are shorter than straight by this share. */
  private static final double CROUCH = 0.07;

  /** The centre of mass sinks by this share of what the hips do, since the legs have mass. */
  private static final double SINKING = 0.85;

  private final Tree tree;
  private final Anatomy anatomy;
  private final SpatialSetup setup;

  private SpatialStarter(Tree tree, Anatomy anatomy) {
    this.tree = tree;
    this.anatomy = anatomy;
    double length = Math.min(anatomy.left().length(), anatomy.right().length());
    double height = length * (1 - SINKING * CROUCH) + anatomy.centreAboveHips();
    setup =
        new SpatialSetup(
                tree.root().name(), sole(anatomy.left()), sole(anatomy.right()), height, GRAVITY)
            .with(GaitSetting.LEG_LENGTH, length)
            .with(GaitSetting.CROUCH, CROUCH * length)
            .with(GaitSetting.LONGEST_STEP, 0.9 * length);
  }

  /** The text, given the fields that every starter around a robot's file has. */
  static String describe(Robot robot, Stance stance, Map<String, String> fields) {
    Anatomy anatomy = stance.anatomy();
    SpatialStarter starter = new SpatialStarter(stance.tree(), anatomy);
    fields.put("root", stance.rootKey());
    List<Leg> legs = List.of(anatomy.left(), anatomy.right());
    fields.put(
        "actuated",
        lines(
            UrdfStarter.actuated(
                robot, stance.freeJoints(robot).stream().map(Joint::name).toList()),
            joint -> "- " + scalar(joint),
            2));
    fields.put("links", lines(legs, starter::link, 2));
    fields.put("origin", "# " + Starters.origin(anatomy));
    fields.put("soles", lines(legs, starter::soleKeys, 2));
    fields.put("trunk", scalar(starter.setup.trunk()));
    fields.put("settings", lines(List.of(GaitSetting.values()), starter::setting, 2));
    fields.put("tasks", lines(List.of(Objective.values()), starter::task, 4));
    fields.put(
        "joints",
        lines(List.copyOf(starter.postures(robot).entrySet()), SpatialStarter::posture, 4));
    return Templates.fill("urdf-spatial", fields);
  }

  private String side(Leg leg) {
    return leg.equals(anatomy.left()) ? "left" : "right";
  }

  private Sole sole(Leg leg) {
    String name = side(leg) + "_sole";
    while (tree.links().containsKey(name)) {
      name += "_";
    }
    return leg.sole(name);
  }

  private String link(Leg leg) {
    return "%s: {parent: %s, at: %s, rpy: %s}"
        .formatted(
            sole(leg).frame(),
            scalar(leg.foot()),
            numbers(leg.soleOrigin()),
            numbers(leg.soleRpy()));
  }

  private String soleKeys(Leg leg) {
    Sole sole = sole(leg);
    String points =
        sole.points().stream()
            .map(point -> numbers(point.x(), point.y()))
            .collect(Collectors.joining(", "));
    return "%s:\n    frame: %s\n    radius: %s\n    points: [%s]"
        .formatted(side(leg), sole.frame(), precise(sole.radius()), points);
  }

  private String setting(GaitSetting setting) {
    String meaning =
        switch (setting) {
          case HEIGHT -> "of the centre of mass above the soles";
          case LEG_LENGTH -> "from hip to sole, with the knee straight";
          case CROUCH -> "how much shorter the legs are at that height";
          case STEP_TIME -> "pushes, speed and ice shorten it";
          case DOUBLE_SUPPORT -> "the share of a step on both feet";
          case WIDTH -> "between the soles' centres";
          case LIFT -> "of the swing foot";
          case LONGEST_STEP -> "even to catch a fall";
          case ACCELERATION -> "towards the commanded speed";
          case FRICTION -> "the most that it counts on";
          case LEAST_FRICTION -> "the least that it will estimate";
          case STEP_LENGTH -> "0 leaves it to step_time";
          case HIP_HEIGHT -> "0 leaves it to height";
          case TORSO_PITCH -> "positive leans forward";
          case DELAY -> "from a sample to its answer; measured torques show it, if there are any";
          case SERVO_RATE -> "of the drives' own loops, in Hz";
          case GYRO_NOISE -> "rad/s/√Hz";
          case ACCELEROMETER_NOISE -> "m/s²/√Hz";
          case ORIENTATION_NOISE -> "of the IMU's own orientation";
          case KINEMATIC_NOISE -> "of a planted foot's velocity, by the encoders";
        };
    return Names.key(setting) + ": " + brief(setup.get(setting)) + "  # " + meaning;
  }

  private String task(Objective task) {
    Gains gains = setup.gains(task);
    String stiffness = gains.kp() > 0 ? "kp: " + brief(gains.kp()) + ", " : "";
    String damping = gains.kd() > 0 ? "kd: " + brief(gains.kd()) + ", " : "";
    return Names.key(task) + ": {" + stiffness + damping + "weight: " + brief(gains.weight()) + "}";
  }

  /** The knees' first guesses; in a robot with loops, also each joint's that is not at zero. */
  private Map<String, Double> postures(Robot robot) {
    Map<String, Double> postures = new LinkedHashMap<>();
    double length = setup.get(GaitSetting.LEG_LENGTH) - setup.get(GaitSetting.CROUCH);
    for (Leg leg : List.of(anatomy.left(), anatomy.right())) {
      postures.put(leg.knee().name(), leg.kneeFor(length));
    }
    if (!robot.fittings().loops().isEmpty()) {
      tree.joints().stream()
          .filter(
              joint -> robot.coordinates().contains(joint.name()) && Linkages.posture(joint) != 0)
          .forEach(joint -> postures.put(joint.name(), Linkages.posture(joint)));
    }
    return postures;
  }

  private static String posture(Map.Entry<String, Double> joint) {
    return scalar(joint.getKey()) + ": {posture: " + brief(joint.getValue()) + "}";
  }

  private static String brief(double value) {
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
