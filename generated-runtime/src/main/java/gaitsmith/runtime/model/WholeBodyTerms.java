package gaitsmith.runtime.model;

import gaitsmith.runtime.internal.Vectors;
import java.util.List;

/**
 * What {@link WholeBodyModel#evaluate} computes: the equation of motion D a + h = B u, and the
 * {@link RowBlock}s of the frames, the centre of mass, the momentum, the outputs and the loops.
 *
 * <p>The blocks' arrays are public for generated code. They hold six rows for each frame, three for
 * the centre of mass, six for the momentum, one for each output and three for each loop, in that
 * order.
 */
public final class WholeBodyTerms {
  private static final int CENTRE_ROWS = 3;
  private static final int MOMENTUM_ROWS = 6;
  private static final int LOOP_ROWS = 3;

  /** D, n × n. */
  public final double[] mass;

  /** h = C v + G − F: the generalised force that gives a = 0. */
  public final double[] force;

  /** B, n × m. */
  public final double[] input;

  public final double[] value;
  public final double[] rate;
  public final double[] bias;
  public final double[] jacobian;

  /** Each frame's R. */
  public final double[] rotation;

  /** The v that the terms were evaluated at. */
  public final double[] velocity;

  private final WholeBodyModel model;
  private final int size;
  private final int inputs;
  private final int firstCentreRow;
  private boolean keepsZeros;
  private int framesInUse;

  /** Makes room for one model's terms. */
  public WholeBodyTerms(WholeBodyModel model) {
    this.model = model;
    size = model.coordinates().size();
    inputs = model.actuators().size();
    firstCentreRow = FrameRows.ROWS * model.frames().size();
    int rows =
        firstCentreRow
            + CENTRE_ROWS
            + MOMENTUM_ROWS
            + model.outputs().size()
            + LOOP_ROWS * model.loops().size();
    mass = new double[size * size];
    force = new double[size];
    input = new double[size * inputs];
    value = new double[rows];
    rate = new double[rows];
    bias = new double[rows];
    jacobian = new double[rows * size];
    rotation = new double[9 * model.frames().size()];
    velocity = new double[size];
    framesInUse = model.frames().size();
  }

  /**
   * The same, but quicker to evaluate, for an owner that does so only at a {@link RobotState} and
   * writes only to h and D's diagonal. Entries that are always zero are never written again, and
   * frames after the model's {@link WholeBodyModel#mainFrames} are left out unless one is named.
   */
  public static WholeBodyTerms forTicks(WholeBodyModel model, List<String> frames) {
    WholeBodyTerms terms = new WholeBodyTerms(model);
    terms.keepsZeros = true;
    if (model.frames().subList(0, model.mainFrames()).containsAll(frames)) {
      terms.framesInUse = model.mainFrames();
    }
    return terms;
  }

  /** Whether they were made {@link #forTicks}. */
  public boolean keepsZeros() {
    return keepsZeros;
  }

  /** How many of the model's frames, from the first, they have. */
  public int framesInUse() {
    return framesInUse;
  }

  /** The model that these terms were made for. */
  public WholeBodyModel model() {
    return model;
  }

  /** n, the number of coordinates. */
  public int size() {
    return size;
  }

  /** m, the number of actuators. */
  public int inputs() {
    return inputs;
  }

  /** The robot's mass in kg, if its base can move along x: D's first entry. */
  public double totalMass() {
    return mass[0];
  }

  /** One of the model's frames. */
  public FrameRows frame(String name) {
    return new FrameRows(this, indexOf("frame", name, model.frames().subList(0, framesInUse)));
  }

  /** The centre of mass: x, y and z. */
  public RowBlock centreOfMass() {
    return new RowBlock(this, firstCentreRow, CENTRE_ROWS);
  }

  /**
   * The linear momentum, then the angular momentum about the centre of mass, in world axes. Its
   * Jacobian is the centroidal momentum matrix A_G.
   */
  public RowBlock momentum() {
    return new RowBlock(this, firstCentreRow + CENTRE_ROWS, MOMENTUM_ROWS);
  }

  /** All of the model's outputs, a row each. */
  public RowBlock outputs() {
    return new RowBlock(this, firstOutputRow(), model.outputs().size());
  }

  /** The one row of an output. */
  public RowBlock output(String name) {
    List<String> names = model.outputs().stream().map(WholeBodyModel.Output::name).toList();
    return new RowBlock(this, firstOutputRow() + indexOf("output", name, names), 1);
  }

  /** Each loop's gap along the world's x, y and z: its first end less its second. */
  public RowBlock loops() {
    return new RowBlock(
        this, firstOutputRow() + model.outputs().size(), LOOP_ROWS * model.loops().size());
  }

  /** Lets a generalised force act on the robot, until the terms are next evaluated. */
  public void applyForce(double[] tau) {
    Vectors.requireLength("tau", tau, size);
    for (int i = 0; i < size; i++) {
      force[i] -= tau[i];
    }
  }

  private int firstOutputRow() {
    return firstCentreRow + CENTRE_ROWS + MOMENTUM_ROWS;
  }

  private static int indexOf(String kind, String name, List<String> names) {
    if (!names.contains(name)) {
      throw new IllegalArgumentException("no " + kind + " '" + name + "'; there are " + names);
    }
    return names.indexOf(name);
  }
}
