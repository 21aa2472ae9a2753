package gaitsmith.runtime.model;

/**
 * What {@link WalkingModel#stance} computes, by the rows of {@link WalkerLayout}.
 *
 * <p>Accelerations are affine in the inputs u and the contact force λ, so each is stored as a row
 * of coefficients of (1, u, λ). The arrays are public for generated code; the methods name their
 * entries.
 */
public final class StanceTerms {
  /** By row: the foot's x, z and pitch; b(q); y. */
  public final double[] value;

  /** By row: the foot's velocities; A(q) v; ẏ = L_f y. */
  public final double[] rate;

  /** rows × {@link #columns}: the time derivative of {@link #rate}. */
  public final double[] response;

  /** n × {@link #columns}: q̈ = D⁻¹ [F − C v − G, B, Jcᵀ] (1, u, λ). */
  public final double[] motion;

  /** θ, θ̇ and ḃ. */
  public final double[] progress = new double[3];

  private final int inputs;
  private final int columns;

  /** Makes room for one model's terms. */
  public StanceTerms(WalkingModel model) {
    WalkerLayout layout = model.layout();
    inputs = model.actuators().size();
    columns = 1 + inputs + layout.contactRows();
    value = new double[layout.rows()];
    rate = new double[layout.rows()];
    response = new double[layout.rows() * columns];
    motion = new double[model.coordinates().size() * columns];
  }

  /** 1 + m + the number of contact rows. */
  public int columns() {
    return columns;
  }

  /** The length of λ. The contact rows come first. */
  public int contactRows() {
    return columns - 1 - inputs;
  }

  /** The row's acceleration at u = 0 and λ = 0. For an output this is L_f² y. */
  public double drift(int row) {
    return response[row * columns];
  }

  /** An entry of R D⁻¹ B: Ms on the slip row, L_g L_f y on an output's. */
  public double byInput(int row, int input) {
    return response[row * columns + 1 + input];
  }

  /** An entry of R D⁻¹ Jcᵀ. */
  public double byForce(int row, int force) {
    return response[row * columns + 1 + inputs + force];
  }

  /** An entry of D⁻¹ Jcᵀ. */
  public double motionByForce(int coordinate, int force) {
    return motion[coordinate * columns + 1 + inputs + force];
  }

  public double phase() {
    return progress[0];
  }

  public double phaseRate() {
    return progress[1];
  }

  /** ḃ = (∂b/∂q) v. */
  public double slipLawRate() {
    return progress[2];
  }

  /** The derivative of a row's rate under the given torques and contact force. */
  public double rowAcceleration(int row, double[] torque, double[] force) {
    return affine(response, row, torque, force);
  }

  /** One entry of q̈ under the given torques and contact force. */
  public double acceleration(int coordinate, double[] torque, double[] force) {
    return affine(motion, coordinate, torque, force);
  }

  private double affine(double[] matrix, int row, double[] torque, double[] force) {
    int at = row * columns;
    double sum = matrix[at++];
    for (double u : torque) {
      sum += matrix[at++] * u;
    }
    for (double lambda : force) {
      sum += matrix[at++] * lambda;
    }
    return sum;
  }
}
