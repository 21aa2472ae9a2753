package gaitsmith.runtime.internal;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.PITCH;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Arrays;

/**
 * The contact force as an affine function of the torques, λ = λ₀ + L u, from the rows that the
 * floor holds and its friction law. Allocates nothing after construction.
 */
public final class ContactForce {
  private final int rows;
  private final int width;

  /** rows × (1 + m): [λ₀, L]. */
  private final double[] affine;

  /** Makes room for one model's force. */
  public ContactForce(WalkingModel model) {
    rows = model.layout().contactRows();
    width = 1 + model.actuators().size();
    affine = new double[rows * width];
  }

  /**
   * Solves for λ₀ and L.
   *
   * @param ratio λt / λn for a foot that is not stuck
   * @return false where pushing harder on the floor would drive the foot into it, so that sliding
   *     contact has no solution or several (Painlevé's paradox)
   */
  public boolean solve(StanceTerms terms, boolean stuck, double ratio) {
    if (rows == 0) {
      return true;
    }
    // W = Jc D⁻¹ Jcᵀ. A flat foot's pitch row is eliminated first, which leaves a 2 × 2 problem.
    boolean flat = rows > PITCH;
    double pitchMass = flat ? 1 / terms.byForce(PITCH, PITCH) : 0;
    double tp = flat ? terms.byForce(TANGENT, PITCH) * pitchMass : 0;
    double np = flat ? terms.byForce(NORMAL, PITCH) * pitchMass : 0;
    double tt = terms.byForce(TANGENT, TANGENT) - (flat ? tp * tp / pitchMass : 0);
    double tn = terms.byForce(TANGENT, NORMAL) - (flat ? tp * np / pitchMass : 0);
    double nn = terms.byForce(NORMAL, NORMAL) - (flat ? np * np / pitchMass : 0);
    double pivot = stuck ? tt * nn - tn * tn : nn + ratio * tn;
    if (!(pivot > 0)) {
      return false;
    }
    double inverse = 1 / pivot;
    int stride = terms.columns();
    for (int j = 0; j < width; j++) {
      double pitch = flat ? -terms.response[PITCH * stride + j] : 0;
      double along = -terms.response[TANGENT * stride + j] - tp * pitch;
      double off = -terms.response[NORMAL * stride + j] - np * pitch;
      double normal = (stuck ? tt * off - tn * along : off) * inverse;
      double tangent = stuck ? (nn * along - tn * off) * inverse : ratio * normal;
      affine[TANGENT * width + j] = tangent;
      affine[NORMAL * width + j] = normal;
      if (flat) {
        affine[PITCH * width + j] = pitch * pitchMass - tp * tangent - np * normal;
      }
    }
    return true;
  }

  /** Takes λ as given, whatever u is: the paper's view. */
  public void fix(double[] force) {
    Arrays.fill(affine, 0);
    for (int row = 0; row < rows; row++) {
      affine[row * width] = force[row];
    }
  }

  /** An entry of [λ₀, L]. */
  public double get(int row, int column) {
    return affine[row * width + column];
  }

  /** λ at the given torques. */
  public void evaluate(double[] torque, double[] force) {
    for (int row = 0; row < rows; row++) {
      double sum = affine[row * width];
      for (int j = 1; j < width; j++) {
        sum += affine[row * width + j] * torque[j - 1];
      }
      force[row] = sum;
    }
  }

  /** A row's acceleration with λ substituted, as coefficients of (1, u). */
  public void substitute(StanceTerms terms, int row, double[] coefficients) {
    int at = row * terms.columns();
    double[] response = terms.response;
    double tangent = rows > TANGENT ? response[at + width + TANGENT] : 0;
    double normal = rows > NORMAL ? response[at + width + NORMAL] : 0;
    double pitch = rows > PITCH ? response[at + width + PITCH] : 0;
    for (int j = 0; j < width; j++) {
      double sum = response[at + j];
      if (rows > NORMAL) {
        sum += tangent * affine[j] + normal * affine[width + j];
      }
      coefficients[j] = rows > PITCH ? sum + pitch * affine[2 * width + j] : sum;
    }
  }
}
