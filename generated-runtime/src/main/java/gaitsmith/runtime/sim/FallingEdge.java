package gaitsmith.runtime.sim;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/** Locates where a function of the state falls through zero. Rising through zero is no event. */
final class FallingEdge implements ODEEventDetector {
  private final BracketedUnivariateSolver<UnivariateFunction> solver =
      new BracketingNthOrderBrentSolver(1e-15, 1e-13, 0, 5);
  private final double checkInterval;
  private final ToDoubleFunction<double[]> function;
  private final Predicate<ODEStateAndDerivative> stops;

  /**
   * Integration stops at the first fall for which {@code stops} holds.
   *
   * @param checkInterval two crossings closer together than this many seconds can be missed
   */
  FallingEdge(
      double checkInterval,
      ToDoubleFunction<double[]> function,
      Predicate<ODEStateAndDerivative> stops) {
    this.checkInterval = checkInterval;
    this.function = function;
    this.stops = stops;
  }

  @Override
  public double g(ODEStateAndDerivative state) {
    return function.applyAsDouble(state.getPrimaryState());
  }

  @Override
  public ODEEventHandler getHandler() {
    return (state, detector, rising) ->
        !rising && stops.test(state) ? Action.STOP : Action.CONTINUE;
  }

  @Override
  public AdaptableInterval getMaxCheckInterval() {
    return (state, forward) -> checkInterval;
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
