package gaitsmith.runtime.snapshot;

import java.util.Arrays;
import java.util.List;

/** All that one {@link Stateful} remembered at some tick, as a list of numbers. */
public final class Snapshot {
  private double[] values = new double[0];
  private int size;
  private boolean restoring;

  private Snapshot() {}

  /** Saves a state. */
  public static Snapshot of(Stateful source) {
    Snapshot snapshot = new Snapshot();
    source.exchange(snapshot);
    snapshot.values = Arrays.copyOf(snapshot.values, snapshot.size);
    snapshot.restoring = true;
    return snapshot;
  }

  /** A state from its {@link #values}, which may have been changed. */
  public static Snapshot of(double[] values) {
    return of(snapshot -> snapshot.exchange(values));
  }

  /**
   * Gives the state back to its source, or to another that was made alike. Allocates nothing.
   *
   * @throws IllegalArgumentException if the target remembers more or less than was saved
   */
  public void restore(Stateful target) {
    size = 0;
    target.exchange(this);
    if (size != values.length) {
      throw mismatch();
    }
  }

  /** A copy of the numbers. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the value that a variable is to have: its own when saving, or the saved one. */
  public double exchange(double value) {
    if (size == values.length) {
      if (restoring) {
        throw mismatch();
      }
      values = Arrays.copyOf(values, 2 * size + 1);
    }
    if (!restoring) {
      values[size] = value;
    }
    return values[size++];
  }

  public int exchange(int value) {
    return (int) exchange((double) value);
  }

  public boolean exchange(boolean value) {
    return exchange(value ? 1 : 0) != 0;
  }

  /** For a variable that holds one of a fixed list of objects, such as an enum's constants. */
  public <T> T exchange(T value, List<T> choices) {
    return choices.get(exchange(choices.indexOf(value)));
  }

  /** Saves an array's entries, or overwrites them. */
  public void exchange(double[] array) {
    for (int i = 0; i < array.length; i++) {
      array[i] = exchange(array[i]);
    }
  }

  public void exchange(double[][] arrays) {
    for (double[] array : arrays) {
      exchange(array);
    }
  }

  public void exchange(Stateful[] parts) {
    for (Stateful part : parts) {
      part.exchange(this);
    }
  }

  public void exchange(int[] array) {
    for (int i = 0; i < array.length; i++) {
      array[i] = exchange(array[i]);
    }
  }

  public void exchange(boolean[] array) {
    for (int i = 0; i < array.length; i++) {
      array[i] = exchange(array[i]);
    }
  }

  private static IllegalArgumentException mismatch() {
    return new IllegalArgumentException("this snapshot was taken of something else");
  }
}
