package gaitsmith.runtime.model;

import java.util.Objects;

/**
 * Some quantities whose motion is affine in the robot's acceleration a: d/dt rate = J a + bias. A
 * block is a view of its {@link WholeBodyTerms}, so look it up once and keep it.
 *
 * <p>A quantity that itself depends on velocities, such as momentum or a nonholonomic output, is
 * its own rate.
 */
public sealed class RowBlock permits FrameRows {
  final WholeBodyTerms terms;
  private final int first;
  private final int size;

  RowBlock(WholeBodyTerms terms, int first, int size) {
    this.terms = terms;
    this.first = first;
    this.size = size;
  }

  /** The number of rows. */
  public final int size() {
    return size;
  }

  public final double value(int row) {
    return terms.value[index(row)];
  }

  /** J v, for a quantity that depends on positions alone. */
  public final double rate(int row) {
    return terms.rate[index(row)];
  }

  /** J v for any v. */
  public final double rate(int row, double[] velocity) {
    int from = jacobianIndex(row);
    double sum = 0;
    for (int j = 0; j < terms.size(); j++) {
      sum += terms.jacobian[from + j] * velocity[j];
    }
    return sum;
  }

  /** An entry of J. */
  public final double jacobian(int row, int column) {
    return terms.jacobian[index(row) * terms.size() + Objects.checkIndex(column, terms.size())];
  }

  /** Whether a coordinate moves any row, in the pose that the terms were evaluated at. */
  public final boolean isMovedBy(int coordinate) {
    for (int row = 0; row < size; row++) {
      if (jacobian(row, coordinate) != 0) {
        return true;
      }
    }
    return false;
  }

  /** J̇ v: the derivative of the rate when a = 0. */
  public final double bias(int row) {
    return terms.bias[index(row)];
  }

  /** Adds a multiple of one row of J to n entries of an array, from {@code at} on. */
  public final void addJacobianRow(int row, double factor, double[] target, int at) {
    int from = index(row) * terms.size();
    for (int j = 0; j < terms.size(); j++) {
      target[at + j] += factor * terms.jacobian[from + j];
    }
  }

  /** J a + bias. */
  public final double acceleration(int row, double[] a) {
    return rate(row, a) + bias(row);
  }

  /** Where a row of J starts in {@link WholeBodyTerms#jacobian}. */
  public final int jacobianIndex(int row) {
    return index(row) * terms.size();
  }

  private int index(int row) {
    return first + Objects.checkIndex(row, size);
  }
}
