package gaitsmith.runtime.stability;

import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.sim.spatial.ClosedLoop;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.spatial.Objective;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.util.MathArrays;

/**
 * Finds a 3D walker's periodic gait, designed or reactive, and judges it by the return map of the
 * whole closed loop: the robot, its wire and motors, and all that the controller remembers.
 *
 * <pre>{@code
 * Scenario ahead = Scenario.of(new Command(1, 0.8, 0, 0));
 * Optional<SpatialOrbit> orbit = SpatialStability.orbit(model, setup, ahead, false);
 * }</pre>
 */
public final class SpatialStability {
  /** The most strides from standing, of which the one that repeats best is the first guess. */
  private static final int SETTLING_STRIDES = 20;

  private static final int NEWTON_STEPS = 6;

  /** How many modes are looked for. Each costs two strides, and the estimators add slow ones. */
  private static final int MODES = 14;

  private static final int ON_BOARD_MODES = 24;

  /** The search stops at this residual. */
  private static final double AIM = 1e-3;

  /**
   * The largest residual of a point that counts as fixed. Landings keep to ticks, so it is not 0.
   */
  private static final double ACCEPTED = 0.05;

  /** A guess with this residual has the Jacobian of the fixed point. */
  private static final double NEAR = 0.01;

  private final StrideMap map;
  private double[] best = new double[0];
  private double residual = Double.POSITIVE_INFINITY;

  private SpatialStability(StrideMap map) {
    this.map = map;
  }

  /**
   * The periodic gait that the robot comes near when it starts from standing, stable or not.
   *
   * @param scenario gives the floor, the hardware and the first command that moves, which must not
   *     turn. Its noise and pushes are left out.
   * @param onBoard whether the controller has only the robot's own sensors
   * @return empty if the robot falls before it comes near one, or no stride repeats
   */
  public static Optional<SpatialOrbit> orbit(
      WholeBodyModel model, SpatialSetup setup, Scenario scenario, boolean onBoard) {
    Function<SpatialSetup, SpatialStability> search =
        each ->
            new SpatialStability(
                new StrideMap(new ClosedLoop(model, each, scenario, onBoard), setup.omega()));
    SpatialStability own = search.apply(setup).settled();
    if (own.residual > ACCEPTED) {
      // Gains hardly move an orbit, so the usual ones lead near one that the setup's cannot hold.
      SpatialSetup usual = setup;
      for (Objective task : Objective.values()) {
        usual = usual.withGains(task, task.usualGains(setup.omega()));
      }
      SpatialStability guide = search.apply(usual).settled();
      if (guide.residual <= ACCEPTED) {
        own.residual = Double.POSITIVE_INFINITY;
        unlessItFalls(() -> own.visit(guide.best));
      }
    }
    try {
      return own.best.length == 0
          ? Optional.empty()
          : own.describe(onBoard ? ON_BOARD_MODES : MODES);
    } catch (ReturnMap.Undefined e) {
      return Optional.empty();
    }
  }

  /** A robot that falls may still have passed near an unstable orbit. */
  private static void unlessItFalls(Runnable walk) {
    try {
      walk.run();
    } catch (ReturnMap.Undefined fall) {
      // The best point so far stands.
    }
  }

  private SpatialStability settled() {
    unlessItFalls(
        () -> {
          double[] x = map.next().x();
          for (int i = 0; i < SETTLING_STRIDES && residual > AIM; i++) {
            x = visit(x);
          }
        });
    return this;
  }

  private Optional<SpatialOrbit> describe(int vectors) {
    StrideJacobian first = new StrideJacobian(map, best, vectors);
    double before = residual;
    unlessItFalls(() -> refine(first));
    if (residual > ACCEPTED) {
      return Optional.empty();
    }
    StrideJacobian.Spectra spectra =
        (before > NEAR && residual < before ? new StrideJacobian(map, best, vectors) : first)
            .spectra();
    StrideMap.Stride stride = map.apply(best);
    return Optional.of(
        new SpatialOrbit(
            stride.seconds() / 2,
            stride.length() / 2,
            stride.designedShare(),
            residual,
            spectra.seen(),
            spectra.hidden()));
  }

  private void refine(StrideJacobian jacobian) {
    double[] x = best;
    for (int i = 0; i < NEWTON_STEPS && residual > AIM; i++) {
      double[] second = visit(x);
      // One stride more takes the step's error in the quick modes out again.
      x = map.apply(jacobian.improve(List.of(x, second, visit(second)))).x();
    }
  }

  /** P(x). It keeps x if that repeats better than any before it. */
  private double[] visit(double[] x) {
    double[] next = map.apply(x).x();
    double gap = map.inJoints(MathArrays.ebeSubtract(next, x));
    if (gap < residual) {
      best = x;
      residual = gap;
    }
    return next;
  }
}
