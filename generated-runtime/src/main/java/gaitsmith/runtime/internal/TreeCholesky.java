package gaitsmith.runtime.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A = U Uᵀ for a positive definite matrix that is zero between a tree's branches. Eliminating from
 * the last unknown to the first fills none of those zeros in (Featherstone, 2005). It works on
 * groups of up to three unknowns along a branch. Allocates nothing after construction.
 *
 * <p>The <em>half</em> of x is U⁻¹ x, so that the dot product of two halves is xᵀ A⁻¹ y. A half has
 * three entries for each group.
 */
public final class TreeCholesky {
  /** By group: its first unknown. One more entry ends the last. */
  final int[] starts;

  /** By group: those from the root to it, in rising order. */
  final int[][] paths;

  /** By group: the non-zero blocks of its columns of U, in the order of its path. */
  final Block[][] columns;

  final BlockPivot[] diagonal;

  /** By unknown: its entry of a half. */
  private final int[] places;

  private final double[] pivots;
  private final double[] half;

  /**
   * Makes room for a tree.
   *
   * @param parents by unknown: an earlier one, or −1
   */
  public TreeCholesky(List<Integer> parents) {
    int size = parents.size();
    places = new int[size];
    for (int i = 1; i < size; i++) {
      boolean follows = parents.get(i) == i - 1;
      places[i] = follows ? places[i - 1] + 1 : Block.SIZE * (groupOf(i - 1) + 1);
    }
    starts =
        IntStream.rangeClosed(0, size)
            .filter(i -> i == size || places[i] % Block.SIZE == 0)
            .toArray();
    int groups = starts.length - 1;
    paths = new int[groups][];
    columns = new Block[groups][];
    diagonal = new BlockPivot[groups];
    for (int group = 0; group < groups; group++) {
      int parent = parents.get(starts[group]);
      int[] above = parent < 0 ? new int[0] : paths[groupOf(parent)];
      paths[group] = Arrays.copyOf(above, above.length + 1);
      paths[group][above.length] = group;
      columns[group] =
          Arrays.stream(paths[group]).mapToObj(any -> new Block()).toArray(Block[]::new);
      diagonal[group] = new BlockPivot();
    }
    pivots = new double[halfSize()];
    half = new double[halfSize()];
  }

  /** Makes room for a matrix without zeros. */
  public static TreeCholesky dense(int size) {
    return new TreeCholesky(IntStream.range(-1, size - 1).boxed().toList());
  }

  /** How many entries a half has. */
  public int halfSize() {
    return Block.SIZE * paths.length;
  }

  /** An unknown's entry of a half. */
  public int placeOf(int unknown) {
    return places[unknown];
  }

  int groupOf(int unknown) {
    return places[unknown] / Block.SIZE;
  }

  int sizeOf(int group) {
    return starts[group + 1] - starts[group];
  }

  /**
   * Factors a matrix whose row i starts at {@code first} + i · {@code stride}.
   *
   * @param leastPivot a pivot counts as zero up to this share of its diagonal entry
   * @return −1, or the last unknown whose pivot is not above that, as NaN is not
   */
  public int factor(double[] matrix, int first, int stride, double leastPivot) {
    for (int group = 0; group < paths.length; group++) {
      read(group, matrix, first, stride);
    }
    for (int group = paths.length - 1; group >= 0; group--) {
      eliminate(group);
    }
    for (int i = places.length - 1; i >= 0; i--) {
      if (!(pivot(i) > leastPivot * Math.abs(matrix[first + i * stride + i]))) {
        return i;
      }
    }
    return -1;
  }

  public double pivot(int unknown) {
    return pivots[places[unknown]];
  }

  /** A group of fewer than three is filled up with the identity. */
  private void read(int group, double[] matrix, int first, int stride) {
    int[] path = paths[group];
    Block[] column = columns[group];
    int size = sizeOf(group);
    for (int k = 0; k < path.length; k++) {
      int at = first + starts[path[k]] * stride + starts[group];
      column[k].read(matrix, at, stride, sizeOf(path[k]), size);
    }
    Block own = column[path.length - 1];
    own.yy += size > 1 ? 0 : 1;
    own.zz += size > 2 ? 0 : 1;
  }

  private void eliminate(int group) {
    int[] path = paths[group];
    Block[] column = columns[group];
    BlockPivot pivot = diagonal[group];
    pivot.factor(column[path.length - 1], pivots, Block.SIZE * group);
    for (int k = 0; k < path.length - 1; k++) {
      pivot.solveRows(column[k]);
      Block[] above = columns[path[k]];
      for (int j = 0; j <= k; j++) {
        above[j].subtractProduct(column[j], column[k]);
      }
    }
  }

  /** Replaces the first entries of x by A⁻¹ of them. */
  public void solve(double[] x) {
    solveFirstHalf(x, half);
    solveSecondHalf(half, x);
  }

  /** Fills in the half of x. */
  public void solveFirstHalf(double[] x, double[] half) {
    Arrays.fill(half, 0);
    for (int i = 0; i < places.length; i++) {
      half[places[i]] = x[i];
    }
    for (int group = paths.length - 1; group >= 0; group--) {
      int at = Block.SIZE * group;
      diagonal[group].solve(half, at);
      int[] path = paths[group];
      Block[] column = columns[group];
      double first = -half[at];
      double second = -half[at + 1];
      double third = -half[at + 2];
      for (int k = 0; k < path.length - 1; k++) {
        column[k].addTimes(first, second, third, half, Block.SIZE * path[k]);
      }
    }
  }

  /** Completes a solve, x = U⁻ᵀ half, and overwrites the half. */
  public void solveSecondHalf(double[] half, double[] x) {
    for (int group = 0; group < paths.length; group++) {
      int at = Block.SIZE * group;
      int[] path = paths[group];
      Block[] column = columns[group];
      for (int k = 0; k < path.length - 1; k++) {
        int from = Block.SIZE * path[k];
        column[k].addTransposeTimes(-half[from], -half[from + 1], -half[from + 2], half, at);
      }
      diagonal[group].solveTransposed(half, at);
    }
    for (int i = 0; i < places.length; i++) {
      x[i] = half[places[i]];
    }
  }
}
