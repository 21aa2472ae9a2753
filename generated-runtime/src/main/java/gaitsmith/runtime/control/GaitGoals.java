package gaitsmith.runtime.control;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** What the next design of a gait is asked for, and what it minimises. */
public record GaitGoals(Map<GaitGoal, Double> values, GaitCost cost) {
  /** The gait of least torque, whatever its shape. */
  public static final GaitGoals NONE = new GaitGoals(Map.of(), GaitCost.TORQUE);

  /** Checks and copies the values. */
  public GaitGoals {
    Map<GaitGoal, Double> ordered = new EnumMap<>(GaitGoal.class);
    ordered.putAll(values);
    ordered.forEach(GaitGoal::requireValid);
    values = Collections.unmodifiableMap(ordered);
  }

  /** At a given speed a step's time and its length are one goal, so each replaces the other. */
  public GaitGoals with(GaitGoal goal, double value) {
    Map<GaitGoal, Double> changed = new EnumMap<>(GaitGoal.class);
    changed.putAll(values);
    if (goal == GaitGoal.STEP_TIME || goal == GaitGoal.STEP_LENGTH) {
      changed.remove(GaitGoal.STEP_TIME);
      changed.remove(GaitGoal.STEP_LENGTH);
    }
    changed.put(goal, value);
    return new GaitGoals(changed, cost);
  }

  public GaitGoals with(GaitCost value) {
    return new GaitGoals(values, value);
  }
}
