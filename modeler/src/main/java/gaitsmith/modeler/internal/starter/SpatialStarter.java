package gaitsmith.modeler.internal.starter;

import static gaitsmith.modeler.internal.starter.Templates.brief;
import static gaitsmith.modeler.internal.starter.Templates.lines;
import static gaitsmith.modeler.internal.starter.Templates.numbers;
import static gaitsmith.modeler.internal.starter.Templates.precise;
import static gaitsmith.modeler.internal.starter.Templates.scalar;

import gaitsmith.modeler.internal.anatomy.Anatomy;
import gaitsmith.modeler.internal.anatomy.Arms;
import gaitsmith.modeler.internal.anatomy.Leg;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.robot.Tree;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.spatial.Capsule;
import gaitsmith.runtime.spatial.Gains;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.Objective;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Writes the description of a walker in 3D, with every number scaled by the robot. */
final class SpatialStarter {

  /** Standing, the legs are shorter than straight by this share. */
  private static final double CROUCH = 0.07;

  /** The centre of mass sinks by this share of what the hips do, since the legs have mass. */
  private static final double SINKING = 0.85;

  /** Legs whose ranges do not let them stand so straight crouch further, by up to this share. */
  private static final double DEEPEST = 0.3;

  /**
   * Legs that could not crouch twice as far, to lift a foot, stand straighter, down to this share.
   */
  private static final double SHALLOWEST = 0.035;

  private final Robot robot;
  private final Tree tree;
  private final Anatomy anatomy;
  private final Arms arms;
  private final double length;
  private final SpatialSetup setup;

  private SpatialStarter(Robot robot, Stance stance) {
    this.robot = robot;
    tree = stance.tree();
    anatomy = stance.anatomy();
    arms = new Arms(anatomy);
    length = Math.min(anatomy.left().length(), anatomy.right().length());
    double crouch =
        DoubleStream.concat(
                DoubleStream.iterate(CROUCH, share -> share > SHALLOWEST, share -> share - 0.01)
                    .filter(share -> reaches(2 * share)),
                DoubleStream.iterate(CROUCH, share -> share < DEEPEST, share -> share + 0.01))
            .filter(this::reaches)
            .findFirst()
            .orElse(CROUCH);
    double height = length * (1 - SINKING * crouch) + anatomy.centreAboveHips();
    setup =
        new SpatialSetup(
                tree.root().name(),
                sole(anatomy.left()),
                sole(anatomy.right()),
                height,
                Fittings.EARTH_GRAVITY)
            .with(GaitSetting.LEG_LENGTH, length)
            .with(GaitSetting.CROUCH, crouch * length)
            .with(GaitSetting.LONGEST_STEP, 0.9 * length);
  }

  /** Whether the legs' ranges let them crouch by a share of their length. */
  private boolean reaches(double share) {
    return !hasLoops()
        && anatomy.legs().stream().allMatch(leg -> leg.reaches(length * (1 - share), way(leg)));
  }

  private boolean hasLoops() {
    return !robot.fittings().loops().isEmpty();
  }

  private int way(Leg leg) {
    return leg.way(FirstPose.isGiven(robot.fittings()));
  }

  /** The text, given the fields that every starter around a robot's file has. */
  static String describe(
      Robot robot, Stance stance, Optional<Fittings.Imu> imu, Map<String, String> fields) {
    Anatomy anatomy = stance.anatomy();
    SpatialStarter starter = new SpatialStarter(robot, stance);
    fields.put("root", stance.rootKey());
    List<Leg> legs = anatomy.legs();
    List<Joint> backlash =
        stance.freeJoints(robot).stream()
            .filter(joint -> FirstPose.isBacklash(joint, robot.fittings()))
            .toList();
    fields.put(
        "lock",
        backlash.isEmpty()
            ? ""
            : "\n\n# Backlash, which no encoder reads.\nlock:"
                + lines(backlash, joint -> scalar(joint.name()) + ": " + stance.heldAt(joint), 2)
                + "\n");
    Optional<Fittings.Imu> mounted =
        imu.filter(each -> each.pose().origin().getNorm() + each.pose().rotation().getAngle() > 0);
    String frame = starter.unused("imu");
    fields.put(
        "imu",
        imu.map(
                each ->
                    "imu: "
                        + scalar(mounted.isPresent() ? frame : each.link())
                        + "  # the readings are in this link's axes, at its origin")
            .orElse("# imu: LINK  # if it is not at the root link's origin, in its axes"));
    fields.put(
        "links",
        lines(legs, starter::link, 2)
            + lines(
                mounted.stream().toList(),
                each -> link(frame, each.link(), each.pose().origin().toArray(), each.pose().rpy()),
                2));
    fields.put("origin", "# " + Starters.origin(anatomy));
    fields.put("soles", lines(legs, starter::soleKeys, 2));
    fields.put("trunk", scalar(starter.setup.trunk()));
    fields.put("settings", lines(List.of(GaitSetting.values()), starter::setting, 2));
    fields.put("tasks", lines(List.of(Objective.values()), starter::task, 4));
    fields.put(
        "joints", lines(List.copyOf(starter.postures().entrySet()), SpatialStarter::posture, 4));
    List<Capsule> capsules = starter.arms.capsules();
    fields.put(
        "capsules",
        capsules.isEmpty()
            ? ""
            : "\n\n  # The controller keeps these shapes apart. Each is in its link's frame.\n  capsules:"
                + lines(capsules, SpatialStarter::capsule, 4));
    return Templates.fill("urdf-spatial", fields);
  }

  private String side(Leg leg) {
    return leg.equals(anatomy.left()) ? "left" : "right";
  }

  private Sole sole(Leg leg) {
    return leg.sole(unused(side(leg) + "_sole"));
  }

  private String unused(String name) {
    return tree.links().containsKey(name) ? unused(name + "_") : name;
  }

  private String link(Leg leg) {
    return link(sole(leg).frame(), leg.foot(), leg.soleOrigin(), leg.soleRpy());
  }

  private static String link(String name, String parent, double[] at, double[] rpy) {
    return "%s: {parent: %s, at: %s, rpy: %s}"
        .formatted(name, scalar(parent), numbers(at), numbers(rpy));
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
          case HIGHEST_STEP -> "up or down; it stops before a higher one that it sees";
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

  /** The legs' first guesses, and where the file stands or must stand each other joint. */
  private Map<String, Double> postures() {
    Map<String, Double> postures = new LinkedHashMap<>();
    double standing = length - setup.get(GaitSetting.CROUCH);
    for (Leg leg : anatomy.legs()) {
      if (hasLoops()) {
        postures.put(leg.knee().name(), leg.kneeFor(standing, way(leg)));
      } else {
        leg.postureFor(standing, way(leg))
            .forEach((joint, value) -> postures.put(joint.name(), value));
      }
    }
    for (Joint joint : tree.joints()) {
      double posture = FirstPose.posture(joint, robot.fittings());
      boolean free =
          robot.coordinates().contains(joint.name())
              && !FirstPose.isBacklash(joint, robot.fittings());
      if (free && posture != 0 && (hasLoops() || !postures.containsKey(joint.name()))) {
        postures.put(joint.name(), posture);
      }
    }
    arms.heldClear().forEach((joint, value) -> postures.put(joint.name(), value));
    return postures;
  }

  private static String capsule(Capsule capsule) {
    return "%s: {from: %s, to: %s, radius: %s}"
        .formatted(scalar(capsule.frame()), capsule.from(), capsule.to(), capsule.radius());
  }

  private static String posture(Map.Entry<String, Double> joint) {
    return scalar(joint.getKey()) + ": {posture: " + brief(joint.getValue()) + "}";
  }
}
