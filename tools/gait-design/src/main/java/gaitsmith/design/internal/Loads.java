package gaitsmith.design.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The torques and contact force that a motion needs: D (q̈ − q̈₀) = B u + Jcᵀ λ + E w, where q̈₀ is
 * free fall. The columns of E are the motors that the robot lacks, so a real motion has w = 0.
 */
final class Loads {
  /** The number of entries of w. */
  final int missing;

  private final Biped biped;
  private final LuSystem system;
  private final DMatrixRMaj gradients;
  private final double[] inertia;
  private final double[] solution;

  Loads(Biped biped, double[] pose) {
    this.biped = biped;
    int size = biped.size;
    system = new LuSystem(size);
    gradients = biped.newRowJacobian();
    inertia = new double[size * size];
    solution = new double[size];
    int known = biped.inputs + biped.layout.contactRows();
    missing = size - known;
    if (missing < 0) {
      throw new IllegalArgumentException("there are more actuators than joints for them to move");
    }
    DMatrixRMaj input = new DMatrixRMaj(size, biped.inputs);
    biped.model.inputMatrix(input.data);
    CommonOps_DDRM.insert(input, system.matrix, 0, 0);
    setContact(pose);
    int[] undriven = RowSpaces.completion(CommonOps_DDRM.transpose(system.matrix, null));
    if (undriven.length != missing) {
      throw new IllegalArgumentException("the actuators do not act independently of each other");
    }
    for (int i = 0; i < missing; i++) {
      system.matrix.set(undriven[i], known + i, 1);
    }
  }

  private void setContact(double[] q) {
    biped.rowJacobian(q, gradients);
    for (int row = 0; row < biped.layout.contactRows(); row++) {
      for (int i = 0; i < q.length; i++) {
        system.matrix.unsafe_set(i, biped.inputs + row, gradients.unsafe_get(row, i));
      }
    }
  }

  /** Solves for a given q̈ − q̈₀. Given a jump in v instead, it finds impulses. */
  void solve(double[] q, double[] acceleration) {
    setContact(q);
    system.factorise();
    biped.model.massMatrix(q, inertia);
    for (int i = 0; i < q.length; i++) {
      double sum = 0;
      for (int j = 0; j < q.length; j++) {
        sum += inertia[i * q.length + j] * acceleration[j];
      }
      solution[i] = sum;
    }
    system.solve(solution);
  }

  double torque(int input) {
    return solution[input];
  }

  double force(int row) {
    return solution[biped.inputs + row];
  }

  /** An entry of w. */
  double shortfall(int index) {
    return solution[solution.length - missing + index];
  }
}
