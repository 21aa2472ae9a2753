package gaitsmith.runtime.internal;

import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Three rows of a Jacobian J, such as a point's, on the few coordinates that move them. They are
 * summed up, and then replaced by their {@link TreeCholesky halves}, which is all that J D⁻¹ Jᵀ and
 * D⁻¹ Jᵀ need. Allocates nothing after construction.
 */
public final class RowTriple {
  public static final int ROWS = Block.SIZE;

  private final WholeBodyTerms terms;
  private final TreeCholesky factors;

  /** The groups of coordinates in which the rows, and so their halves, may be non-zero. */
  private final int[] groups;

  /** By group; null outside those. */
  private final Block[] blocks;

  private final Block scratch = new Block();

  /** For rows that only these coordinates and their ancestors move. */
  RowTriple(WholeBodyTerms terms, TreeCholesky factors, IntStream coordinates) {
    this.terms = terms;
    this.factors = factors;
    groups =
        coordinates
            .flatMap(coordinate -> Arrays.stream(factors.paths[factors.groupOf(coordinate)]))
            .distinct()
            .sorted()
            .toArray();
    blocks = new Block[factors.paths.length];
    for (int group : groups) {
      blocks[group] = new Block();
    }
  }

  /** Makes the rows zero. */
  public void clear() {
    for (int group : groups) {
      blocks[group].clear();
    }
  }

  /** Makes them the rates of the coordinates in one's group. */
  public void setGroupOf(int coordinate) {
    clear();
    int group = factors.groupOf(coordinate);
    int size = factors.sizeOf(group);
    blocks[group].setDiagonal(1, size > 1 ? 1 : 0, size > 2 ? 1 : 0);
  }

  /** Makes them three rows of the terms. */
  public void set(RowBlock rows, int first) {
    int at = rows.jacobianIndex(first);
    for (int group : groups) {
      blocks[group].read(
          terms.jacobian, at + factors.starts[group], terms.size(), ROWS, factors.sizeOf(group));
    }
  }

  /** Adds other rows, on no other coordinates than these, times a 3 × 3 matrix. */
  void add(double[] matrix, RowTriple other) {
    for (int group : other.groups) {
      blocks[group].addProduct(matrix, other.blocks[group]);
    }
  }

  /** Adds J v to three entries of an array, while the rows are not halved. */
  void addRates(double[] velocity, double[] rates, int at) {
    for (int group : groups) {
      int from = factors.starts[group];
      int size = factors.sizeOf(group);
      double y = size > 1 ? velocity[from + 1] : 0;
      double z = size > 2 ? velocity[from + 2] : 0;
      blocks[group].addTimes(velocity[from], y, z, rates, at);
    }
  }

  /** Replaces the rows by their halves, once D is factored. */
  public void halve() {
    for (int i = groups.length - 1; i >= 0; i--) {
      int group = groups[i];
      Block own = blocks[group];
      factors.diagonal[group].solveRows(own);
      int[] path = factors.paths[group];
      Block[] column = factors.columns[group];
      for (int k = 0; k < path.length - 1; k++) {
        blocks[path[k]].subtractProduct(own, column[k]);
      }
    }
  }

  /**
   * Puts J D⁻¹ Jᵀ of the last of some halved triples with each of them into a symmetric matrix.
   *
   * @param first the matrix's row i starts at {@code first} + i · {@code stride}
   */
  public static void couple(RowTriple[] triples, int last, double[] matrix, int first, int stride) {
    RowTriple own = triples[last];
    for (int other = 0; other <= last; other++) {
      Block product = own.negatedProduct(triples[other]);
      product.writeNegated(matrix, first + ROWS * (last * stride + other), stride, 1);
      if (other < last) {
        product.writeNegated(matrix, first + ROWS * (other * stride + last), 1, stride);
      }
    }
  }

  private Block negatedProduct(RowTriple other) {
    scratch.clear();
    for (int group : groups) {
      Block theirs = other.blocks[group];
      if (theirs != null) {
        scratch.subtractProduct(blocks[group], theirs);
      }
    }
    return scratch;
  }

  /** Adds J D⁻¹ f to three entries of an array, given the half of f. */
  public void addResponse(double[] half, double[] rates, int at) {
    for (int group : groups) {
      int from = ROWS * group;
      blocks[group].addTimes(half[from], half[from + 1], half[from + 2], rates, at);
    }
  }

  /** Adds the half of Jᵀ λ to another, where λ is three entries of an array. */
  public void addForces(double[] forces, int at, double[] half) {
    double x = forces[at];
    double y = forces[at + 1];
    double z = forces[at + 2];
    for (int group : groups) {
      blocks[group].addTransposeTimes(x, y, z, half, ROWS * group);
    }
  }
}
