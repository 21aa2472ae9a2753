package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * D = Lᵀ Δ L, eliminating from the last coordinate to the first. With parents before children this
 * fills in none of the zeros between a tree's branches (Featherstone, 2005).
 */
public final class Factorisation {
  private final Expr[][] lower;

  private final Expr[] inversePivots;

  /** Factors a symmetric matrix, reading it on and below the diagonal. */
  public Factorisation(Expr[][] matrix) {
    this(matrix, (pivot, coordinate) -> pivot.graph().inversePivot(pivot, coordinate));
  }

  /** The same, with another way to invert each coordinate's pivot than one that refuses zero. */
  public Factorisation(Expr[][] matrix, BiFunction<Expr, Integer, Expr> inverse) {
    int size = matrix.length;
    lower = Arrays.stream(matrix).map(Expr[]::clone).toArray(Expr[][]::new);

    inversePivots = new Expr[size];
    for (int k = size - 1; k >= 0; k--) {
      Expr[] row = lower[k];

      inversePivots[k] = inverse.apply(row[k], k);
      for (int i = k - 1; i >= 0; i--) {
        if (!row[i].is(0)) {
          Expr factor = row[i].times(inversePivots[k]);
          for (int j = i; j >= 0; j--) {
            lower[i][j] = lower[i][j].minus(factor.times(row[j]));
          }
          row[i] = factor;
        }
      }
    }
  }

  /** L below the diagonal, Δ⁻¹ on it, and zeros above. */
  public Expr[][] packed() {
    Expr[][] packed = lower[0][0].graph().zeros(lower.length, lower.length);
    for (int k = 0; k < lower.length; k++) {
      System.arraycopy(lower[k], 0, packed[k], 0, k);
      packed[k][k] = inversePivots[k];
    }
    return packed;
  }

  /** About how many operations factoring a tree's matrix takes. */
  static long operations(Expr[][] matrix) {
    long total = 0;
    for (int k = 0; k < matrix.length; k++) {
      long ancestors = Arrays.stream(matrix[k], 0, k).filter(entry -> !entry.is(0)).count();
      total += ancestors * ancestors;
    }
    return total;
  }

  /** The diagonal of Δ for a matrix of numbers, n × n by rows. */
  public static double[] pivots(double[] matrix, int size) {
    double[] rest = matrix.clone();
    double[] pivots = new double[size];
    for (int k = size - 1; k >= 0; k--) {
      pivots[k] = rest[k * size + k];
      for (int i = 0; i < k; i++) {
        double entry = rest[k * size + i];
        for (int j = 0; j <= i && entry != 0; j++) {
          rest[i * size + j] -= entry / pivots[k] * rest[k * size + j];
        }
      }
    }
    return pivots;
  }

  /**
   * D⁻¹, by Takahashi's recurrence L D⁻¹ = Δ⁻¹ L⁻ᵀ. Its symmetry makes this about half the work of
   * a {@link #solve} for each column.
   */
  public Expr[][] inverse() {
    Expr[][] inverse = lower[0][0].graph().zeros(lower.length, lower.length);
    for (int k = 0; k < lower.length; k++) {
      inverse[k][k] = inversePivots[k];
      for (int j = 0; j <= k; j++) {
        for (int i = 0; i < k; i++) {
          inverse[k][j] = inverse[k][j].minus(lower[k][i].times(inverse[i][j]));
        }
        inverse[j][k] = inverse[k][j];
      }
    }
    return inverse;
  }

  /** D⁻¹ x. */
  public Expr[] solve(Expr[] right) {
    Expr[] x = right.clone();
    for (int k = x.length - 1; k >= 0; k--) {
      for (int i = k - 1; i >= 0; i--) {
        x[i] = x[i].minus(lower[k][i].times(x[k]));
      }
    }
    for (int k = 0; k < x.length; k++) {
      x[k] = x[k].times(inversePivots[k]);
      for (int i = 0; i < k; i++) {
        x[k] = x[k].minus(lower[k][i].times(x[i]));
      }
    }
    return x;
  }
}
