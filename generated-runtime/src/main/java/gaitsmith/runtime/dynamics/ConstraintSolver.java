package gaitsmith.runtime.dynamics;

import java.util.Arrays;

/**
 * Finds the forces λ of a set of constraint rows as a function of the inputs, λ = λ₀ + L u, and the
 * impulses of a plastic impact.
 *
 * <p>A row is given by its acceleration, as coefficients of (1, u, λ): with Jacobian J these are J
 * D⁻¹ [F − C v − G, B, Jᵀ], plus J̇ v in the first. A row is <em>held</em>, so that its
 * acceleration is zero, unless it is {@link #tie tied} to another as a sliding contact's tangent is
 * to its normal. Where held rows are redundant, λ is the one of least norm; if they also contradict
 * each other, their accelerations are least in the sum of their squares.
 *
 * <pre>{@code
 * solver.tie(TANGENT, NORMAL, -mu); // sliding forward
 * if (solver.solve(response, stride, rows).solved()) {
 *   solver.evaluate(torque, force);
 * }
 * }</pre>
 *
 * <p>Matrices are flat and row-major. Nothing allocates after construction. One thread at a time.
 */
public final class ConstraintSolver {
  /** How a solve ended. Unless it is {@link #solved}, λ is as it was before. */
  public enum Result {
    /** The held rows are independent. */
    UNIQUE,
    /** Some held rows follow from the others, and λ has the least norm. */
    REDUNDANT,
    /** Pushing harder on a sliding contact would drive it into the floor (Painlevé's paradox). */
    INCONSISTENT,
    /** A coefficient of λ or a ratio is NaN or infinite. */
    NOT_FINITE;

    public boolean solved() {
      return this == UNIQUE || this == REDUNDANT;
    }
  }

  private static final int HELD = -1;

  private final int capacity;

  /** 1 + m, which is also the column of the first λ. */
  private final int width;

  /** By row: the row that it is tied to, or {@link #HELD}. */
  private final int[] normals;

  private final double[] ratios;

  /** The held rows in order. Their forces μ are the unknowns, and λ = S μ. */
  private final int[] heldRows;

  /** By held row: its place in {@link #heldRows}. */
  private final int[] places;

  /** The diagonal of Sᵀ S, by which ‖λ‖² weighs each μ. */
  private final double[] weights;

  private final PseudoInverse inverse;
  private final SmallSystem small = new SmallSystem();

  /** rows × (1 + m): [λ₀, L], with finite padding up to three rows. */
  private final double[][] affine;

  /** rows × 1: an impact's Λ. */
  private final double[][] impulses;

  private int heldCount;
  private int rows;

  /** Makes room for up to {@code mostRows} rows, all held, and m {@code inputs}. */
  public ConstraintSolver(int mostRows, int inputs) {
    capacity = mostRows;
    width = 1 + inputs;
    normals = new int[capacity];
    ratios = new double[capacity];
    heldRows = new int[capacity];
    places = new int[capacity];
    weights = new double[capacity];
    inverse = new PseudoInverse(capacity);
    affine = new double[Math.max(capacity, SmallSystem.SIZE)][width];
    impulses = new double[capacity][1];
    holdAll();
  }

  /** Undoes every tie. */
  public void holdAll() {
    Arrays.fill(normals, HELD);
  }

  /** Undoes one row's tie. */
  public void hold(int row) {
    normals[row] = HELD;
  }

  /**
   * Sets λ[row] = ratio · λ[normalRow] in place of the row's equation, until it is held again.
   * Several rows may be tied to one normal, which must be held unless the ratio is zero.
   */
  public void tie(int row, int normalRow, double ratio) {
    if (normalRow < 0 || normalRow >= capacity) {
      throw new IllegalArgumentException("there is no row " + normalRow + " to tie a row to");
    }
    normals[row] = normalRow;
    ratios[row] = ratio;
  }

  /** Drops a row's equation and makes its force zero, until it is held again. */
  public void free(int row) {
    tie(row, row, 0);
  }

  /**
   * Solves for λ₀ and L.
   *
   * @param response row i starts at i · stride, and has the coefficients of (1, u, λ)
   * @param count how many rows there are, and so how many entries λ has
   */
  public Result solve(double[] response, int stride, int count) {
    requireFits(stride, count);
    if (count > 0 && count <= SmallSystem.SIZE && solveSmall(response, stride, count)) {
      rows = count;
      return Result.UNIQUE;
    }
    Result result = invert(response, stride, count);
    if (result.solved()) {
      rows = count;
      clearPadding();
      forcesThatCancel(response, stride, count, affine);
    }
    return result;
  }

  private void clearPadding() {
    for (int row = rows; row < SmallSystem.SIZE; row++) {
      Arrays.fill(affine[row], 0);
    }
  }

  /** Returns false wherever the general solve has something to decide, or to refuse. */
  private boolean solveSmall(double[] response, int stride, int count) {
    return loadRow(0, response, stride, count)
        && loadRow(1, response, stride, count)
        && loadRow(2, response, stride, count)
        && small.solve(response, stride, affine);
  }

  private boolean loadRow(int row, double[] response, int stride, int count) {
    if (row < count && normals[row] == HELD) {
      small.hold(row, response, row * stride + width, count);
    } else if (row >= count || ratios[row] == 0) {
      small.tie(row, row, 0);
    } else if (normals[row] < count && normals[normals[row]] == HELD) {
      small.tie(row, normals[row], ratios[row]);
    } else {
      return false;
    }
    return true;
  }

  /**
   * The impulse Λ of a plastic impact, which brings each held row's rate to zero and obeys the
   * ties. The velocity jumps by D⁻¹ Jᵀ Λ. λ₀ and L stay as they are.
   *
   * @param response as for {@link #solve}; only the coefficients of λ are read
   * @param rates J v before the impact, less the rate that a row is to be left with
   * @param impulse receives Λ in its first {@code count} entries if the result is solved; not the
   *     same array as {@code rates}
   */
  public Result impact(double[] response, int stride, int count, double[] rates, double[] impulse) {
    requireFits(stride, count);
    Result result = invert(response, stride, count);
    if (result.solved()) {
      cancel(rates, count, impulse);
    }
    return result;
  }

  /** The forces that cancel the held rows' motion, by the last {@link #invert}. */
  void cancel(double[] motion, int count, double[] force) {
    forcesThatCancel(motion, 1, count, impulses);
    for (int row = 0; row < count; row++) {
      force[row] = impulses[row][0];
    }
  }

  /** Takes λ as given, whatever u is, as a controller does that trusts a force sensor. */
  public void fix(double[] force) {
    requireRoom(force.length);
    rows = force.length;
    clearPadding();
    for (int row = 0; row < rows; row++) {
      Arrays.fill(affine[row], 0);
      affine[row][0] = force[row];
    }
  }

  /** An entry of [λ₀, L]: column 0 is λ₀, and column 1 + j is the share of input j. */
  public double coefficient(int row, int column) {
    return affine[row][column];
  }

  /** Fills the first entries of {@code force} with λ at the given inputs. */
  public void evaluate(double[] inputs, double[] force) {
    for (int row = 0; row < rows; row++) {
      double[] coefficients = affine[row];
      double sum = coefficients[0];
      for (int j = 1; j < width; j++) {
        sum += coefficients[j] * inputs[j - 1];
      }
      force[row] = sum;
    }
  }

  /**
   * Substitutes λ into anything that is affine in (1, u, λ), such as an output's acceleration or an
   * entry of q̈.
   *
   * @param first where its coefficients start in {@code source}
   * @param coefficients receives its 1 + m coefficients of (1, u)
   */
  public void substitute(double[] source, int first, double[] coefficients) {
    substitute(source, first, 0, 1, coefficients, 0);
  }

  /**
   * The same for {@code count} rows that lie {@code stride} apart. Their results follow each other
   * in {@code target}, from {@code start} on.
   */
  public void substitute(
      double[] source, int first, int stride, int count, double[] target, int start) {
    for (int i = 0; i < count; i += 2) {
      int next = Math.min(i + 1, count - 1);
      substituteThreeForces(
          source,
          first + i * stride,
          first + next * stride,
          target,
          start + i * width,
          start + next * width);
    }
    for (int row = SmallSystem.SIZE; row < rows; row++) {
      for (int i = 0; i < count; i++) {
        double share = source[first + i * stride + width + row];
        for (int j = 0; j < width; j++) {
          target[start + i * width + j] += share * affine[row][j];
        }
      }
    }
  }

  /** Two rows and the first three forces share one pass, since a short loop is slow to start. */
  private void substituteThreeForces(
      double[] source, int upper, int lower, double[] target, int upperStart, int lowerStart) {
    double upper0 = rows > 0 ? source[upper + width] : 0;
    double upper1 = rows > 1 ? source[upper + width + 1] : 0;
    double upper2 = rows > 2 ? source[upper + width + 2] : 0;
    double lower0 = rows > 0 ? source[lower + width] : 0;
    double lower1 = rows > 1 ? source[lower + width + 1] : 0;
    double lower2 = rows > 2 ? source[lower + width + 2] : 0;
    double[] force0 = affine[0];
    double[] force1 = affine[1];
    double[] force2 = affine[2];
    for (int j = 0; j < force0.length; j++) {
      double upperSum =
          source[upper + j] + upper0 * force0[j] + upper1 * force1[j] + upper2 * force2[j];
      double lowerSum =
          source[lower + j] + lower0 * force0[j] + lower1 * force1[j] + lower2 * force2[j];
      target[upperStart + j] = upperSum;
      target[lowerStart + j] = lowerSum;
    }
  }

  /** Inverts W S on the held rows, where W = J D⁻¹ Jᵀ. */
  Result invert(double[] response, int stride, int count) {
    listHeldRows(count);
    loadHeldRows(response, stride);
    boolean sliding = addTiedRows(response, stride, count);
    if (!isFinite(inverse.matrix, heldCount * heldCount)) {
      return Result.NOT_FINITE;
    }
    int rank = inverse.sweep(heldCount);
    if (rank == heldCount) {
      return Result.UNIQUE;
    }
    if (sliding) {
      // A pivot is missing. It is redundancy only if it is also missing without friction.
      loadHeldRows(response, stride);
      if (inverse.sweep(heldCount) > rank) {
        return Result.INCONSISTENT;
      }
      loadHeldRows(response, stride);
      addTiedRows(response, stride, count);
      inverse.sweep(heldCount);
    }
    inverse.removeNullSpaces(weights);
    return Result.REDUNDANT;
  }

  private void listHeldRows(int count) {
    heldCount = 0;
    for (int row = 0; row < count; row++) {
      if (normals[row] == HELD) {
        places[row] = heldCount;
        heldRows[heldCount++] = row;
      }
    }
  }

  private void loadHeldRows(double[] response, int stride) {
    for (int i = 0; i < heldCount; i++) {
      int first = heldRows[i] * stride + width;
      for (int j = 0; j < heldCount; j++) {
        inverse.matrix[i * heldCount + j] = response[first + heldRows[j]];
      }
      inverse.scales[i] = response[first + heldRows[i]];
      inverse.deferred[i] = false;
      weights[i] = 1;
    }
  }

  /**
   * Adds each tied row's column to its normal's, and returns whether there was any. Those normals
   * are swept last, so that their pivots' signs are those with every other row held.
   */
  private boolean addTiedRows(double[] response, int stride, int count) {
    boolean any = false;
    for (int row = 0; row < count; row++) {
      if (normals[row] != HELD && ratios[row] != 0) {
        int normal = placeOfNormal(row, count);
        for (int i = 0; i < heldCount; i++) {
          inverse.matrix[i * heldCount + normal] +=
              ratios[row] * response[heldRows[i] * stride + width + row];
        }
        inverse.deferred[normal] = true;
        weights[normal] += ratios[row] * ratios[row];
        any = true;
      }
    }
    return any;
  }

  private int placeOfNormal(int row, int count) {
    int normal = normals[row];
    if (normal >= count || normals[normal] != HELD) {
      throw new IllegalStateException(
          "row " + row + " is tied to row " + normal + ", which is not among the held rows");
    }
    return places[normal];
  }

  /** forces = −S (W S)⁺ motion, for as many columns of the motion as the forces have. */
  private void forcesThatCancel(double[] motion, int stride, int count, double[][] forces) {
    int columns = count > 0 ? forces[0].length : 0;
    for (int i = 0; i < heldCount; i++) {
      for (int column = 0; column < columns; column++) {
        double sum = 0;
        for (int j = 0; j < heldCount; j++) {
          sum -= inverse.matrix[i * heldCount + j] * motion[heldRows[j] * stride + column];
        }
        forces[heldRows[i]][column] = sum;
      }
    }
    for (int row = 0; row < count; row++) {
      if (normals[row] != HELD) {
        double ratio = ratios[row];
        for (int column = 0; column < columns; column++) {
          forces[row][column] = ratio == 0 ? 0 : ratio * forces[normals[row]][column];
        }
      }
    }
  }

  private void requireFits(int stride, int count) {
    requireRoom(count);
    if (stride < width + count) {
      throw new IllegalArgumentException(
          "a stride of " + stride + " has no room for " + (width + count) + " coefficients");
    }
  }

  private void requireRoom(int count) {
    if (count < 0 || count > capacity) {
      throw new IllegalArgumentException("there is room for " + capacity + " rows, not " + count);
    }
  }

  private static boolean isFinite(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(values[i])) {
        return false;
      }
    }
    return true;
  }
}
