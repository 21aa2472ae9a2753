package gaitsmith.modeler.internal.dynamics;

import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/**
 * A session with the computer algebra system, which starts on first use. It is only ever given
 * expressions built from dummy symbols: its parser would misread a user's names and numbers.
 */
public final class Symja {
  private static final String LOGGER_FACTORY = "log4j2.loggerContextFactory";

  static {
    // Without a logging implementation, log4j prints an error the first time that Symja uses it.
    boolean unset = System.getProperty(LOGGER_FACTORY) == null;
    if (unset && Symja.class.getResource("/org/apache/logging/log4j/core/Logger.class") == null) {
      System.setProperty(
          LOGGER_FACTORY, "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
    }
    try {
      F.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private final EvalEngine engine = new EvalEngine(false);

  /** Starts a session for this thread. */
  public Symja() {
    EvalEngine.set(engine);
  }

  public IExpr evaluate(IExpr expression) {
    return engine.evaluate(expression);
  }

  public IExpr derivative(IExpr function, IExpr variable) {
    return function.isFree(variable) ? F.C0 : evaluate(F.D(function, variable));
  }

  public IExpr expand(IExpr expression) {
    return evaluate(F.Expand(expression));
  }

  /** A sum of terms with at most one sine or cosine each. */
  public IExpr reduce(IExpr expression) {
    return expand(F.TrigReduce(expand(expression)));
  }
}
