package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.sim.Outcome;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a run in 3D did.
 *
 * @param time seconds simulated
 * @param progress for each command that began
 * @param slid how far feet slid in all, in metres, while they bore over 30% of the weight
 * @param peakTorque the largest that any motor exerted
 * @param collisions of links that have capsules, the earliest first
 * @param statuses how many ticks ended in each way; a way that none did is absent
 * @param unsettledSteps time steps whose contact solve stopped at its limit of sweeps
 */
public record SpatialResult(
    Outcome outcome,
    double time,
    List<Progress> progress,
    List<Footstep> steps,
    double slid,
    Peak peakTorque,
    List<Collision> collisions,
    Map<Status, Integer> statuses,
    int unsettledSteps) {

  /** A motor's largest |u|, and when. The name is empty if no motor exerted any. */
  public record Peak(String actuator, double torque, double time) {}

  /** Copies the collections. */
  public SpatialResult {
    progress = List.copyOf(progress);
    steps = List.copyOf(steps);
    collisions = List.copyOf(collisions);
    statuses = Collections.unmodifiableMap(new TreeMap<>(statuses));
  }

  /** Whether it stayed up through every command. */
  public boolean completed() {
    return outcome == Outcome.COMPLETED;
  }

  /** The ticks on which the controller gave no torque, so that the last was held. */
  public int ticksWithoutTorque() {
    return statuses.entrySet().stream()
        .filter(entry -> !entry.getKey().hasTorque())
        .mapToInt(Map.Entry::getValue)
        .sum();
  }

  /**
   * Whether it completed, with a torque on every tick and no collision. The simulator itself keeps
   * the friction cones and the limits of the motors and the joints.
   */
  public boolean admissible() {
    return completed() && ticksWithoutTorque() == 0 && collisions.isEmpty();
  }
}
