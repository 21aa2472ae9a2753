package gaitsmith.modeler.internal.starter;

import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.anatomy.Anatomy;
import gaitsmith.modeler.internal.anatomy.Leg;
import gaitsmith.modeler.internal.anatomy.PosedTree;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Actuator;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.yaml.YamlDocument;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The value of a new walker's {@code actuated}. A motor that the robot's file does not limit is
 * given an estimate from the weight that it must hold.
 *
 * @param warning names those motors, if there are any
 */
record MotorKeys(String text, Optional<Problem> warning) {
  /** In weights times legs' lengths, near what makers give a hip or a knee. An ankle has half. */
  private static final double LEG_TORQUE = 0.5;

  /** In weights, for a leg that slides. */
  private static final double LEG_FORCE = 2;

  /**
   * Any other joint can hold out this many times what it carries, and has this share of a knee at
   * least.
   */
  private static final double MARGIN = 3;

  private static final double LEAST_SHARE = 0.02;

  static MotorKeys of(Path file, List<String> names, Stance stance) {
    Description driven =
        Equations.load(file, YamlDocument.read(file).with(List.of("actuated"), names));
    Map<String, Double> estimates = new LinkedHashMap<>();
    for (Actuator actuator : driven.actuators()) {
      if (Double.isInfinite(actuator.torqueLimit()) && actuator.defect().isEmpty()) {
        estimates.put(actuator.name(), estimate(actuator.name(), driven.robot(), stance.anatomy()));
      }
    }
    if (estimates.isEmpty()) {
      return new MotorKeys(
          Templates.lines(names, name -> "- " + Templates.scalar(name), 2), Optional.empty());
    }
    String text =
        Templates.lines(
            names,
            name ->
                Templates.scalar(name)
                    + ": "
                    + Optional.ofNullable(estimates.get(name))
                        .map(
                            limit ->
                                "{torque_limit: "
                                    + Templates.brief(limit)
                                    + "}  # ESTIMATED: the robot's file gives none")
                        .orElse("{}"),
            2);
    String cause =
        "it gives no torque limit for "
            + Names.some(estimates.keySet())
            + ", so those under 'actuated' are ESTIMATED from the robot's weight; put in the motors' own";
    return new MotorKeys(text, Optional.of(Location.of(file).problem(cause)));
  }

  /** At the motor's shaft, and shared among the motors of its joint. */
  private static double estimate(String name, Robot robot, Anatomy anatomy) {
    List<Fittings.Motor> motors =
        robot.fittings().motors().stream().filter(motor -> motor.gear() != 0).toList();
    Optional<Fittings.Motor> own =
        motors.stream().filter(motor -> motor.name().equals(name)).findFirst();
    String joint = own.map(Fittings.Motor::joint).orElse(name);
    List<Fittings.Motor> sharing =
        motors.stream().filter(motor -> motor.joint().equals(joint)).toList();
    double gear = own.or(() -> sharing.stream().findFirst()).map(Fittings.Motor::gear).orElse(1.0);
    return atJoint(robot.joint(joint).orElseThrow(), anatomy)
        / Math.abs(gear)
        / (own.isPresent() ? sharing.size() : 1);
  }

  private static double atJoint(Joint joint, Anatomy anatomy) {
    PosedTree pose = anatomy.pose();
    double weight = Fittings.EARTH_GRAVITY * pose.links().stream().mapToDouble(pose::mass).sum();
    boolean slides = joint.type() == Joint.Type.PRISMATIC;
    double knee = weight * (slides ? LEG_FORCE : LEG_TORQUE * anatomy.left().length());
    for (Leg leg : anatomy.legs()) {
      List<String> names = pose.chain(leg.foot()).stream().map(Joint::name).toList();
      // A linkage's crank is beside the chain to the foot, and drives it.
      boolean inLeg =
          pose.below(leg.joints().get(0)).stream()
              .anyMatch(link -> link.name().equals(joint.child()));
      if (inLeg || names.contains(joint.name())) {
        return names.indexOf(joint.name()) > names.indexOf(leg.knee().name()) ? knee / 2 : knee;
      }
    }
    double held =
        pose.below(joint).stream()
            .mapToDouble(
                link ->
                    pose.mass(link)
                        * (slides
                            ? 1
                            : pose.centreOfMass(List.of(link)).distance(pose.place(joint))))
            .sum();
    return Math.max(LEAST_SHARE * knee, Math.min(knee, MARGIN * Fittings.EARTH_GRAVITY * held));
  }
}
