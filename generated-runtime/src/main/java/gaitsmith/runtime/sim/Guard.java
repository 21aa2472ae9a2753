package gaitsmith.runtime.sim;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/**
 * Locates where a function g of the state falls through zero. Rising through zero is no event.
 *
 * <p>While g nears zero, the next look is no later than 1.5 times the time that its slope needs to
 * get there. On a parabola that never passes the vertex, so even a brief, shallow dip is seen.
 */
final class Guard implements ODEEventDetector {
  /** A number at a time and a state. */
  @FunctionalInterface
  interface StateFunction {
    double at(double time, double[] x);
  }

  /** A yes or no at a time and a state. */
  @FunctionalInterface
  interface Condition {
    boolean holds(double time, double[] x);
  }

  private static final double OVERSHOOT = 1.5;

  /** Seconds between the closest looks. A dip shorter than this can be missed. */
  private static final double SHORTEST_INTERVAL = 1e-6;

  /** Seconds to the second look, before which no slope is known. */
  private static final double FIRST_INTERVAL = 1e-4;

  private final BracketedUnivariateSolver<UnivariateFunction> solver =
      new BracketingNthOrderBrentSolver(1e-15, 1e-13, 0, 5);
  private final double longestInterval;
  private final StateFunction function;
  private final Condition armed;
  private final Runnable onFall;
  private double lastTime = Double.NaN;
  private double lastValue = Double.NaN;
  private double slope = Double.NaN;

  /**
   * Integration stops at the first fall that is armed, after running {@code onFall}.
   *
   * @param longestInterval seconds between looks while g is far from zero
   */
  Guard(double longestInterval, StateFunction function, Condition armed, Runnable onFall) {
    this.longestInterval = longestInterval;
    this.function = function;
    this.armed = armed;
    this.onFall = onFall;
  }

  @Override
  public double g(ODEStateAndDerivative state) {
    double value = function.at(state.getTime(), state.getPrimaryState());
    if (state.getTime() != lastTime) {
      slope = (value - lastValue) / (state.getTime() - lastTime);
    }
    lastTime = state.getTime();
    lastValue = value;
    return value;
  }

  private double nextInterval(ODEStateAndDerivative state) {
    double value = state.getTime() == lastTime ? lastValue : g(state);
    if (Double.isNaN(slope)) {
      return FIRST_INTERVAL;
    }
    double timeToZero = -value / slope;
    return timeToZero > 0
        ? Math.min(longestInterval, Math.max(SHORTEST_INTERVAL, OVERSHOOT * timeToZero))
        : longestInterval;
  }

  @Override
  public ODEEventHandler getHandler() {
    return (state, detector, rising) -> {
      if (rising || !armed.holds(state.getTime(), state.getPrimaryState())) {
        return Action.CONTINUE;
      }
      onFall.run();
      return Action.STOP;
    };
  }

  @Override
  public AdaptableInterval getMaxCheckInterval() {
    return (state, forward) -> nextInterval(state);
  }

  @Override
  public int getMaxIterationCount() {
    return 200;
  }

  @Override
  public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
    return solver;
  }
}
