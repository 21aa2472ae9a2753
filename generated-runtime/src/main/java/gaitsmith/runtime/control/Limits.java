package gaitsmith.runtime.control;

import java.util.Arrays;

/**
 * What a quadratic program must keep: rows lower ≤ c + r · x ≤ upper over its unknowns. Equal
 * bounds make an equation, and either may be infinite.
 *
 * <p>Each row has a numbered slot. Give a limit the same slot on every tick, since the next solve
 * starts from the slots that were reached in the last. Nothing allocates after construction.
 */
public final class Limits {
  private final int unknowns;

  /** By slot: the unknowns that the row has, their coefficients, and how many there are. */
  private final int[][] columns;

  private final double[][] entries;
  private final int[] counts;
  private final double[] squaredNorms;
  private final double[] lower;
  private final double[] upper;

  /** Empty slots, for x of a given length. */
  public Limits(int slots, int unknowns) {
    this.unknowns = unknowns;
    columns = new int[slots][unknowns];
    entries = new double[slots][unknowns];
    counts = new int[slots];
    squaredNorms = new double[slots];
    lower = new double[slots];
    upper = new double[slots];
    clear();
  }

  /** The length of x. */
  public int unknowns() {
    return unknowns;
  }

  public int slots() {
    return counts.length;
  }

  /** Empties every slot. */
  public void clear() {
    Arrays.fill(counts, 0);
    Arrays.fill(squaredNorms, 0);
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  /** Empties one slot. */
  public void clear(int slot) {
    begin(slot, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Fills a slot with {@code least} ≤ {@code row} · (1, x) ≤ {@code most}. */
  public void set(int slot, double[] row, double least, double most) {
    begin(slot, least - row[0], most - row[0]);
    int[] used = columns[slot];
    double[] kept = entries[slot];
    int count = 0;
    double squares = 0;
    for (int j = 0; j < unknowns; j++) {
      double entry = row[1 + j];
      if (entry != 0) {
        used[count] = j;
        kept[count++] = entry;
        squares += entry * entry;
      }
    }
    counts[slot] = count;
    squaredNorms[slot] = squares;
  }

  /** Starts a slot's row with no terms, for {@link #add} to fill. */
  public void begin(int slot, double least, double most) {
    counts[slot] = 0;
    squaredNorms[slot] = 0;
    lower[slot] = least;
    upper[slot] = most;
  }

  /** Gives a slot's row its term in one unknown, which it must not have yet. */
  public void add(int slot, int unknown, double coefficient) {
    if (coefficient != 0) {
      columns[slot][counts[slot]] = unknown;
      entries[slot][counts[slot]++] = coefficient;
      squaredNorms[slot] += coefficient * coefficient;
    }
  }

  /** r · x. */
  public double value(int slot, double[] x) {
    int[] used = columns[slot];
    double[] row = entries[slot];
    int count = counts[slot];
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += row[k] * x[used[k]];
    }
    return sum;
  }

  /** How many unknowns a slot's row has. */
  public int terms(int slot) {
    return counts[slot];
  }

  /** The first unknown that a slot's row has; 0 if it has none. */
  public int start(int slot) {
    int first = counts[slot] > 0 ? unknowns : 0;
    for (int k = 0; k < counts[slot]; k++) {
      first = Math.min(first, columns[slot][k]);
    }
    return first;
  }

  /** One more than the last. */
  public int end(int slot) {
    int end = 0;
    for (int k = 0; k < counts[slot]; k++) {
      end = Math.max(end, columns[slot][k] + 1);
    }
    return end;
  }

  /** Writes the non-zeros of sign · r among n entries. */
  public void copyRow(int slot, int sign, double[] dense) {
    for (int k = 0; k < counts[slot]; k++) {
      dense[columns[slot][k]] = sign * entries[slot][k];
    }
  }

  /** ‖r‖. */
  public double norm(int slot) {
    return Math.sqrt(squaredNorms[slot]);
  }

  /** The bound on r · x: the lower for sign 1, the upper for −1. */
  public double bound(int slot, int sign) {
    return sign > 0 ? lower[slot] : upper[slot];
  }

  public boolean isEquation(int slot) {
    return lower[slot] == upper[slot];
  }

  public boolean hasNaN(int slot) {
    return Double.isNaN(lower[slot])
        || Double.isNaN(upper[slot])
        || !Double.isFinite(squaredNorms[slot]);
  }
}
