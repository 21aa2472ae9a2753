package gaitsmith.runtime.control;

/** The dynamics that the outputs are made to follow. Implement it for a law of your own. */
@FunctionalInterface
public interface OutputLaw {
  /** Fills {@code acceleration} with the wanted ÿ. Must not allocate, or keep state. */
  void acceleration(double[] y, double[] rate, double[] acceleration);
}
