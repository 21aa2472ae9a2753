package gaitsmith.runtime.qp;

/** One row of a {@link ConeProgram}: lower ≤ motion · y + forces · f ≤ upper. */
public final class ConeRow {
  public final double[] motion;
  public final double[] forces;

  double lower;
  double upper;

  /** 1 / its weight; zero for a row that must be kept. */
  double compliance;

  /** Whether it has a {@link #motion}. */
  boolean moves;

  /** ν: positive at the lower bound, negative at the upper. */
  double multiplier;

  final int slot;

  /** In a solve: its value less the forces' part, and its squared length in the cost's metric. */
  double smoothValue;

  double squaredLength;

  /** In an iteration: how far it is from the bound that holds it, and the change of its ν. */
  double error;

  double change;

  /** The change of its {@link #smoothValue} in a whole step. */
  double valueChange;

  /** Its place among the written rows, and its motion's product with each of theirs. */
  int place;

  final double[] products;

  ConeRow(int slot, int motions, int points, int slots) {
    this.slot = slot;
    motion = new double[motions];
    forces = new double[3 * points];
    products = new double[slots];
  }

  /** The value that an equation asks for. */
  public double wanted() {
    return lower;
  }

  /** What the square of its distance beyond a bound costs. Infinite for one that must be kept. */
  public double weight() {
    return 1 / compliance;
  }

  boolean isEquation() {
    return lower == upper;
  }
}
