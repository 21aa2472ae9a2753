package gaitsmith.report;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.runtime.stability.StabilityReport;
import java.util.Optional;

/** A result in one sentence, as its page begins. */
public final class Headline {
  private Headline() {}

  /** What happened in a walk. */
  public static String ofWalk(String name, WalkResult result) {
    int count = result.steps().size();
    String steps = count + (count == 1 ? " step" : " steps");
    if (!result.completed()) {
      return format(
          "%s stopped in step %d, at %.2f s: %s.",
          name, count + 1, result.time(), result.outcome().explanation());
    }
    return name
        + " walked "
        + steps
        + (result.admissible() ? ", all admissible." : ", but not admissibly.");
  }

  /** What happened in a walk in 3D. */
  public static String ofSpatialWalk(String name, SpatialResult result) {
    int count = result.steps().size();
    String steps = count + (count == 1 ? " step" : " steps");
    if (!result.completed()) {
      return format(
          "%s stopped after %s, at %.2f s: %s.",
          name, steps, result.time(), result.outcome().explanation());
    }
    return format(
        "%s took %s in %.1f s, and stayed up%s.",
        name,
        steps,
        result.time(),
        result.admissible() ? "" : ", but its controller did not always give a torque");
  }

  /** What an analysis found. An empty one found no fixed point. */
  public static String ofStability(String name, Optional<StabilityReport> found) {
    if (found.isEmpty()) {
      return name
          + " has no fixed point that Newton's method can find from its start state: no periodic gait.";
    }
    Orbit orbit = found.get().orbit();
    if (!orbit.walk().admissible()) {
      return format(
          "%s cannot walk its periodic gait, which is not admissible: %s.",
          name, orbit.walk().violations().get(0).detail());
    }
    return format(
        "%s has %s periodic gait: its largest eigenvalue has modulus %.4f.",
        name, orbit.stable() ? "a stable" : "an unstable", orbit.spectralRadius());
  }
}
