package gaitsmith.runtime.internal;

/** tanh through exp, which HotSpot compiles inline; Math.tanh is a native call on JDK 17. */
public final class Tanh {
  private Tanh() {}

  public static double of(double x) {
    if (Math.abs(x) < 1e-3) {
      return x * (1 - x * x / 3 * (1 - 0.4 * x * x));
    }
    double decay = Math.exp(-2 * Math.abs(x));
    return Math.copySign((1 - decay) / (1 + decay), x);
  }
}
