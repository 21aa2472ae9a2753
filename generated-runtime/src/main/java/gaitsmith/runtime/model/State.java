package gaitsmith.runtime.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable state (q, v). */
public final class State {
  private final double[] positionsThenRates;

  /** Copies q and v. */
  public State(double[] q, double[] v) {
    if (q.length != v.length) {
      throw new IllegalArgumentException("q has " + q.length + " entries but v has " + v.length);
    }
    positionsThenRates = Arrays.copyOf(q, 2 * q.length);
    System.arraycopy(v, 0, positionsThenRates, q.length, v.length);
  }

  /** The state whose {@link #stacked} form is x. */
  public static State unstack(double[] x) {
    return new State(Arrays.copyOf(x, x.length / 2), Arrays.copyOfRange(x, x.length / 2, x.length));
  }

  /** A copy of q. */
  public double[] q() {
    return Arrays.copyOf(positionsThenRates, positionsThenRates.length / 2);
  }

  /** A copy of v. */
  public double[] v() {
    int length = positionsThenRates.length;
    return Arrays.copyOfRange(positionsThenRates, length / 2, length);
  }

  /** q followed by v, in a new array. */
  public double[] stacked() {
    return positionsThenRates.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof State state
        && Arrays.equals(positionsThenRates, state.positionsThenRates);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(positionsThenRates);
  }

  @Override
  public String toString() {
    return "State[q=" + Arrays.toString(q()) + ", v=" + Arrays.toString(v()) + "]";
  }
}
