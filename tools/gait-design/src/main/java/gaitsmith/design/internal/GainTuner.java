package gaitsmith.design.internal;

import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Chooses the gain curves, which leave the orbit alone, so that the simulator's full return map
 * contracts. It minimises ‖DP^k‖^(1/k): that bounds the spectral radius, is smooth where
 * eigenvalues meet, and also counts how far an error grows before it decays.
 */
final class GainTuner {
  private static final int COEFFICIENTS = 3;

  /** k = 2 to this power. */
  private static final int SQUARINGS = 4;

  /** Constant gains to start from, in units of the scale. */
  private static final double[] STARTS = {0.25, 0.5, 0.75, 1, 1.5, 2, 3, 5};

  /**
   * Of a unit of gain. A high gain saturates the friction at a small error, and narrows the basin.
   */
  private static final double PRICE = 0.06;

  private static final int EVALUATIONS = 120;
  private static final double GOOD_ENOUGH = 0.85;
  private static final double DIFFERENCE = 1e-5;
  private static final double FALLS = 1e6;

  private static final SimulationSettings QUICK =
      SimulationSettings.defaults()
          .withTolerance(1e-8)
          .withSampleInterval(1e3)
          .withStepTimeLimit(5);

  private final Biped biped;
  private final Setup setup;
  private final State preImpact;
  private final int[] gains;
  private int evaluations;

  /** Takes a setup whose gait passes through the given state. */
  GainTuner(Biped biped, Setup setup, State preImpact, int[] gains) {
    this.biped = biped;
    this.setup = setup;
    this.preImpact = preImpact;
    this.gains = gains;
  }

  /** The gait with the best gains found. */
  Gait tune() {
    double[] best = new double[gains.length * COEFFICIENTS];
    double least = score(best);
    for (int gain = 0; gain < gains.length; gain++) {
      double[] others = best;
      for (double size : STARTS) {
        for (int sign = -1; sign <= 1; sign += 2) {
          double[] trial = others.clone();
          Arrays.fill(trial, gain * COEFFICIENTS, (gain + 1) * COEFFICIENTS, sign * size);
          double value = score(trial);
          if (value < least) {
            least = value;
            best = trial;
          }
        }
      }
    }
    return gait(
        new SimplexOptimizer(
                (iteration, before, now) ->
                    evaluations >= EVALUATIONS || now.getValue() < GOOD_ENOUGH)
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(this::score),
                GoalType.MINIMIZE,
                new InitialGuess(best),
                new NelderMeadSimplex(best.length, 0.4))
            .getPoint());
  }

  /** At a scaled gain of 1 in b, an error of one radian asks for a force ratio of 1. */
  private Gait gait(double[] scaled) {
    double scale = biped.creeps() ? biped.slipScale() : 1;
    Gait gait = setup.gait();
    for (int i = 0; i < gains.length; i++) {
      double[] coefficients =
          Arrays.stream(scaled, i * COEFFICIENTS, (i + 1) * COEFFICIENTS)
              .map(each -> each * scale)
              .toArray();
      gait = gait.withCurve(biped.layout.curves().get(gains[i]), Bezier.of(coefficients));
    }
    return gait;
  }

  private double score(double[] scaled) {
    evaluations++;
    return contraction(scaled)
        + PRICE * Math.sqrt(Arrays.stream(scaled).map(k -> k * k).average().orElse(0));
  }

  private double contraction(double[] scaled) {
    Simulator simulator = new Simulator(biped.model, setup.withGait(gait(scaled)), QUICK);
    double[] x = preImpact.stacked();
    Optional<double[]> image = next(simulator, x);
    DMatrixRMaj power = new DMatrixRMaj(x.length, x.length);
    // Where the base is does not matter, since each step puts its foot at the origin.
    for (int column = Biped.BASE_Z + 1; column < x.length; column++) {
      double[] moved = x.clone();
      moved[column] += DIFFERENCE;
      Optional<double[]> changed = image.flatMap(any -> next(simulator, moved));
      if (changed.isEmpty()) {
        return FALLS;
      }
      for (int row = 0; row < x.length; row++) {
        power.set(row, column, (changed.get()[row] - image.orElseThrow()[row]) / DIFFERENCE);
      }
    }
    for (int i = 0; i < SQUARINGS; i++) {
      power = CommonOps_DDRM.mult(power, power, null);
    }
    return Math.pow(NormOps_DDRM.normF(power), 1.0 / (1 << SQUARINGS));
  }

  private static Optional<double[]> next(Simulator simulator, double[] x) {
    return simulator.walkFromTouchdown(State.unstack(x), 1, sample -> {}).steps().stream()
        .findFirst()
        .map(step -> step.preImpact().stacked());
  }
}
