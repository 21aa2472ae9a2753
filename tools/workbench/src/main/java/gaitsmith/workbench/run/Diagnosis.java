package gaitsmith.workbench.run;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.sim.spatial.HardwareFigure;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Watches a simulation in 3D for the signs of a fall. A slide or a motor at its limit is usual in a
 * good walk, and counts only if it leads into one.
 */
final class Diagnosis {
  /** v / √(g h) of a slide that counts: 5 cm/s for a centre of mass 0.7 m high. */
  private static final double SLIDING = 0.02;

  /** A fall has begun when the centre of mass is down to this share of its first height. */
  private static final double SUNK = 0.85;

  /** What goes on within this many step times before a fall is taken to lead into it. */
  private static final double LEAD = 2;

  /** v / √(g h) of an error in velocity that no steady walk has. */
  private static final double STUMBLING = 0.15;

  /** Nor does one sink below this share of its first height. */
  private static final double SAGGING = 0.95;

  private final List<String> actuators;
  private final double[] limits;
  private final List<String> joints;
  private final double[] speedLimits;

  /** The share of its limit that the weakest of the simulated motors can give. */
  private final double leastStrength;

  private final double naturalSpeed;
  private final double stepTime;
  private final double gradient;
  private final boolean flat;
  private final Episodes slides;
  private final Episodes saturations;
  private final Episodes sinking;
  private double firstHeight = Double.NaN;
  private Optional<Incident> firstSlide = Optional.empty();
  private double lastUnsteady = Double.NEGATIVE_INFINITY;

  Diagnosis(RobotDescription walker, Scenario scenario) {
    SpatialSetup setup = walker.spatialSetup();
    actuators = walker.actuators();
    limits = actuators.stream().mapToDouble(setup::torqueLimit).toArray();
    joints = walker.coordinates().subList(RobotState.JOINTS, walker.coordinates().size());
    speedLimits = joints.stream().mapToDouble(joint -> setup.joint(joint).speedLimit()).toArray();
    leastStrength = 1 - scenario.hardware().get(HardwareFigure.STRENGTH_ERROR);
    naturalSpeed = setup.gravity() / setup.omega();
    stepTime = setup.get(GaitSetting.STEP_TIME);
    gradient = Math.tan(scenario.terrain().slope());
    flat = scenario.relief().isFlat();
    slides = new Episodes(stepTime / 4);
    saturations = new Episodes(stepTime / 4);
    sinking = new Episodes(stepTime / 4);
  }

  void accept(Row row) {
    double time = row.time();
    for (String side : List.of("left", "right")) {
      if (row.get(side + "_loaded_slip") > SLIDING * naturalSpeed) {
        slides.observe(
            time, () -> format("the %s foot slides on μ %.2g", side, row.get(side + "_friction")));
        firstSlide = firstSlide.or(() -> slides.since(time));
      }
    }
    double[] torque = row.array("u");
    for (int j = 0; j < limits.length; j++) {
      int motor = j;
      if (Math.abs(torque[motor]) >= Duty.SATURATED * leastStrength * limits[motor]) {
        saturations.observe(
            time,
            () ->
                format(
                    "%s reaches its torque limit of %.3g N·m",
                    actuators.get(motor), limits[motor]));
      }
    }
    double[] v = row.array("v");
    for (int j = 0; j < speedLimits.length; j++) {
      int joint = j;
      if (Math.abs(v[RobotState.JOINTS + joint]) >= Duty.SATURATED * speedLimits[joint]) {
        saturations.observe(
            time,
            () ->
                format(
                    "%s reaches its speed limit of %.3g rad/s",
                    joints.get(joint), speedLimits[joint]));
      }
    }
    double footing = Math.min(overPlane(row, "left_sole"), overPlane(row, "right_sole"));
    double height = overPlane(row, "com") - (flat ? 0 : footing);
    firstHeight = Double.isNaN(firstHeight) ? height : firstHeight;
    if (height < SUNK * firstHeight) {
      sinking.observe(
          time, () -> format("the centre of mass sinks below %.0f%% of its height", 100 * SUNK));
    }
    double error =
        Math.hypot(
            row.get("forward") - row.get("command_forward"),
            row.get("leftward") - row.get("command_leftward"));
    if (error > STUMBLING * naturalSpeed || height < SAGGING * firstHeight) {
      lastUnsteady = time;
    }
  }

  private double overPlane(Row row, String point) {
    return row.get(point + "_z") + gradient * row.get(point + "_x");
  }

  Optional<Incident> firstSlide() {
    return firstSlide;
  }

  /** Whether a fall may be under way at the run's end. */
  boolean isUnsteadyAt(double end) {
    return lastUnsteady > end - stepTime;
  }

  /** When a fall began: as the robot sank, and at least a step before the end. */
  double fall(double end) {
    double latest = Math.max(end - stepTime, end / 2);
    return Math.min(latest, sinking.since(latest).map(Incident::time).orElse(latest));
  }

  /** What led into a fall that began at this time. */
  List<Incident> signs(double fall) {
    return Stream.of(saturations, slides, sinking)
        .flatMap(sign -> sign.since(fall - LEAD * stepTime).stream())
        .toList();
  }
}
