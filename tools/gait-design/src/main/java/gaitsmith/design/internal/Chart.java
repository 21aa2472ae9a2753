package gaitsmith.design.internal;

import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Coordinates z in which a gait is a set of plain curves: the stance foot's contact rows, the
 * outputs h(q), the phase, and last the coordinates of q that those leave free.
 */
final class Chart {
  private static final int NEWTON_STEPS = 12;
  private static final double CONVERGED = 1e-9;

  /** The time over which J is differenced along the motion, in seconds. */
  private static final double INSTANT = 1e-4;

  /** The index of the phase in z. The outputs come just before it. */
  final int phase;

  /** The indices in q of the free coordinates. */
  final int[] free;

  private final Biped biped;
  private final int[] rows;
  private final LuSystem jacobian;
  private final DMatrixRMaj gradients;
  private final double[] still;
  private final double[] work;

  /**
   * A chart around a pose.
   *
   * @throws IllegalArgumentException if the rows are not independent there
   */
  Chart(Biped biped, double[] pose) {
    this.biped = biped;
    rows = rows(biped.layout);
    phase = rows.length - 1;
    gradients = biped.newRowJacobian();
    free = RowSpaces.completion(RowSpaces.rows(biped.rowJacobian(pose, gradients), rows));
    if (rows.length + free.length != biped.size) {
      throw new IllegalArgumentException(
          "the outputs, the phase and the stance foot's place are not independent of each other");
    }
    jacobian = new LuSystem(biped.size);
    for (int i = 0; i < free.length; i++) {
      jacobian.matrix.set(rows.length + i, free[i], 1);
    }
    still = new double[biped.size];
    work = new double[biped.size];
  }

  /** The rows of the model's Jacobian that belong to z: all but the slip row. */
  static int[] rows(WalkerLayout layout) {
    return IntStream.rangeClosed(0, layout.rows())
        .filter(row -> row < layout.contactRows() || row >= layout.firstOutputRow())
        .toArray();
  }

  /** Fills in z(q). */
  void locate(double[] q, double[] z) {
    StanceTerms terms = biped.terms(q, still);
    for (int i = 0; i < phase; i++) {
      z[i] = terms.value[rows[i]];
    }
    z[phase] = terms.phase();
    for (int i = 0; i < free.length; i++) {
      z[rows.length + i] = q[free[i]];
    }
  }

  /** Moves q to z by Newton's method, and says whether it got there. */
  boolean reach(double[] z, double[] q) {
    for (int step = 0; step < NEWTON_STEPS; step++) {
      locate(q, work);
      linearise(q);
      for (int i = 0; i < q.length; i++) {
        work[i] -= z[i];
      }
      jacobian.solve(work);
      double distance = 0;
      for (int i = 0; i < q.length; i++) {
        q[i] -= work[i];
        distance += Math.abs(work[i]);
      }
      if (!(distance > CONVERGED && distance < 10)) {
        return distance <= CONVERGED;
      }
    }
    return false;
  }

  /** Factorises J = ∂z/∂q at a pose. */
  void linearise(double[] q) {
    biped.rowJacobian(q, gradients);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(
          gradients.data, rows[i] * q.length, jacobian.matrix.data, i * q.length, q.length);
    }
    jacobian.factorise();
  }

  /** The small change of q that changes the outputs alone, at the pose last linearised. */
  double[] moveOutputs(double[] changes) {
    double[] move = new double[biped.size];
    System.arraycopy(changes, 0, move, biped.layout.contactRows(), changes.length);
    jacobian.solve(move);
    return move;
  }

  /** Turns ż into v = J⁻¹ ż and z̈ into q̈ = J⁻¹ (z̈ − J̇ v), at the pose last reached. */
  void pullBack(double[] q, double[] rates, double[] accelerations) {
    jacobian.solve(rates);
    for (int side = -1; side <= 1; side += 2) {
      for (int j = 0; j < q.length; j++) {
        work[j] = q[j] + side * INSTANT * rates[j];
      }
      biped.rowJacobian(work, gradients);
      for (int i = 0; i < rows.length; i++) {
        double rate = 0;
        for (int j = 0; j < q.length; j++) {
          rate += gradients.unsafe_get(rows[i], j) * rates[j];
        }
        accelerations[i] -= side * rate / (2 * INSTANT);
      }
    }
    jacobian.solve(accelerations);
  }
}
