package gaitsmith.runtime.sim;

import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** ẋ = (v, q̈) of the closed loop, on a budget of evaluations so that no step runs for ever. */
final class StanceEquation implements OrdinaryDifferentialEquation {
  /**
   * Given where the loop has no solution. The integrator then rejects its trial and shortens it.
   */
  private static final double REJECTED = 1e12;

  private static final long EVALUATIONS_PER_STEP = 400_000;
  private static final long EVALUATIONS_PER_TICK = 100;

  private final ClosedLoop loop;
  private long budget;
  private Outcome lastFailure = Outcome.DIVERGED;

  StanceEquation(ClosedLoop loop) {
    this.loop = loop;
  }

  void startStep() {
    budget = EVALUATIONS_PER_STEP;
    lastFailure = Outcome.DIVERGED;
  }

  void tick() {
    budget += EVALUATIONS_PER_TICK;
  }

  /** Why integration could not go on. */
  Outcome failure() {
    return lastFailure;
  }

  @Override
  public int getDimension() {
    return 2 * loop.q.length;
  }

  @Override
  public double[] computeDerivatives(double time, double[] x) {
    if (--budget < 0) {
      throw new Halt(lastFailure);
    }
    int size = loop.q.length;
    double[] rates = new double[2 * size];
    Status status = Vectors.maxAbs(x) < 1e6 ? loop.evaluate(x) : Status.NOT_FINITE;
    if (status.hasTorque()) {
      System.arraycopy(x, size, rates, 0, size);
      System.arraycopy(loop.plant.acceleration, 0, rates, size, size);
    } else {
      Arrays.fill(rates, REJECTED);
      if (status != Status.NOT_FINITE) {
        lastFailure = Halt.outcomeOf(status);
      }
    }
    return rates;
  }
}
