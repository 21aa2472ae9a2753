package gaitsmith.design.internal;

import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.internal.StanceFoot;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;

/** The determinant of the matrix that the controller inverts, with λ eliminated. */
final class Decoupling {
  private final Biped biped;
  private final ConstraintSolver contact;
  private final LuSystem matrix;
  private final DMatrixRMaj gradients;
  private final double[] row;
  private final double[] phaseResponse;

  Decoupling(Biped biped) {
    this.biped = biped;
    contact = StanceFoot.newSolver(biped.model);
    matrix = new LuSystem(biped.inputs);
    gradients = biped.newRowJacobian();
    row = new double[1 + biped.inputs];
    phaseResponse = new double[1 + biped.inputs + biped.layout.contactRows()];
  }

  /**
   * NaN where the contact has no consistent motion.
   *
   * @param terms at q with every curve at zero; their outputs' rows are changed to the gait's
   * @param slopes dh_d/dθ of each output
   */
  double determinant(double[] q, StanceTerms terms, ContactMode mode, IntToDoubleFunction slopes) {
    WalkerLayout layout = biped.layout;
    boolean stuck = mode == ContactMode.STUCK;
    double ratio = stuck ? 0 : biped.floor().forceRatio(mode, terms.rate[TANGENT]);
    if (!StanceFoot.solve(contact, terms, stuck, ratio).solved()) {
      return Double.NaN;
    }
    biped.rowJacobian(q, gradients);
    int columns = terms.columns();
    Arrays.fill(phaseResponse, 0);
    for (int i = 0; i < q.length; i++) {
      for (int j = 0; j < columns; j++) {
        phaseResponse[j] += gradients.unsafe_get(layout.rows(), i) * terms.motion[i * columns + j];
      }
    }
    for (int i = 0; i < biped.inputs; i++) {
      int at = layout.contactRows() + i;
      double slope =
          at < layout.firstOutputRow() ? 0 : slopes.applyAsDouble(at - layout.firstOutputRow());
      for (int j = 0; j < columns; j++) {
        terms.response[at * columns + j] -= slope * phaseResponse[j];
      }
      contact.substitute(terms.response, at * columns, row);
      System.arraycopy(row, 1, matrix.matrix.data, i * biped.inputs, biped.inputs);
    }
    matrix.factorise();
    return matrix.determinant();
  }

  /** Copies the outputs' rows of the last matrix, which come after any slip row. */
  void copyOutputRows(double[] rows) {
    System.arraycopy(
        matrix.matrix.data, biped.inputs * biped.inputs - rows.length, rows, 0, rows.length);
  }
}
