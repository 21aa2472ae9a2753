package gaitsmith.design.internal;

import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.control.GaitGoal;
import java.util.Map;
import java.util.OptionalDouble;

/** The conditions that a setup's goals put on a step. Each is named as its key is. */
final class Goals {
  private final Biped biped;
  private final StanceLeg leg;
  private final Map<GaitGoal, Double> goals;

  /**
   * Checks that the robot has the parts that the goals speak of.
   *
   * @throws IllegalArgumentException if it does not
   */
  Goals(Biped biped, StanceLeg leg) {
    this.biped = biped;
    this.leg = leg;
    goals = biped.setup.goals();
    require(GaitGoal.HIP_HEIGHT, leg.hasHip(), "a hip that turns");
    require(GaitGoal.KNEE_BEND, leg.hasKnee(), "a knee that turns");
    require(GaitGoal.TORSO_PITCH, biped.basePitch >= 0, "a base that is free to pitch");
  }

  private void require(GaitGoal goal, boolean met, String part) {
    if (goals.containsKey(goal) && !met) {
      throw new IllegalArgumentException(Names.key(goal) + " needs " + part);
    }
  }

  /** The length of a step, if the goals set it. */
  static OptionalDouble stepLength(Biped biped, double speed) {
    Double length = biped.setup.goals().get(GaitGoal.STEP_LENGTH);
    Double time = biped.setup.goals().get(GaitGoal.STEP_TIME);
    if (length != null) {
      return OptionalDouble.of(length);
    }
    return time != null ? OptionalDouble.of(time * speed) : OptionalDouble.empty();
  }

  /** Adds the conditions on a step of this length and time. The lift is among the margins. */
  void add(Motion motion, double length, double time, Residuals residuals) {
    goals.forEach(
        (goal, value) -> {
          String name = Names.key(goal);
          switch (goal) {
            case STEP_TIME -> residuals.requireZero(name, 3 * (time / value - 1));
            case STEP_LENGTH -> residuals.requireZero(name, 3 * (length / value - 1));
            case LONGEST_STEP -> residuals.requirePositive(name, 3 * (1 - length / value));
            case HIP_HEIGHT ->
                residuals.requireZero(
                    name, 20 * (motion.mean(leg::hipHeight) - value) / biped.height);
            case TORSO_PITCH ->
                residuals.requireZero(name, 5 * (motion.mean(q -> q[biped.basePitch]) - value));
            case KNEE_BEND -> {
              for (double[] q : motion.q) {
                residuals.requirePositive(name, 3 * (leg.kneeBend(q) - value));
              }
            }
            case LIFT -> {}
          }
        });
  }
}
