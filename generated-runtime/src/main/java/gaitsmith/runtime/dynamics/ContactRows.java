package gaitsmith.runtime.dynamics;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;

import gaitsmith.runtime.internal.MassFactors;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.RowTriple;
import gaitsmith.runtime.internal.Twist;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;

/**
 * One contact's constraint rows, and what it is doing. The rows are the point's x, y and z, then
 * the turns that the contact stops, of which the last is the one about the floor's normal.
 */
final class ContactRows {
  enum Mode {
    STUCK,
    SLIDING,
    RELEASED
  }

  private static final int NORMAL = 2;
  private static final int FORCES = 3;

  /** The world's axes, one after the other. */
  private static final double[] WORLD = {1, 0, 0, 0, 1, 0, 0, 0, 1};

  /** Where its rows start among all the contacts'. */
  final int first;

  /** The point's rows, and then any turns'. A line's last row is spare, and zero. */
  final RowTriple[] triples;

  private final int count;
  private final Contact contact;
  private final FrameRows frame;
  private final PointRows point;
  private final Twist twist;

  /** The axis of each turn that is stopped, in the world. */
  private final double[] axes = WORLD.clone();

  private Mode mode = Mode.STUCK;
  private double friction;

  ContactRows(Contact contact, WholeBodyTerms terms, MassFactors factors, int first) {
    this.contact = contact;
    this.first = first;
    count = contact.kind().rows();
    frame = terms.frame(contact.frame());
    point = new PointRows(frame);
    twist = new Twist(terms, factors, contact.frame());
    triples = new RowTriple[count > FORCES ? 2 : 1];
    Arrays.setAll(triples, any -> factors.rowsOf(contact.frame()));
    Arrays.fill(axes, 3 * (count - FORCES), axes.length, 0);
  }

  void setMode(Mode value, double coefficient) {
    mode = value;
    friction = coefficient;
  }

  boolean slides() {
    return mode == Mode.SLIDING;
  }

  /** Writes this contact's rows of J, J v and J̇ v. Those of a released one are zero. */
  void write(double[] rates, double[] biases) {
    for (RowTriple triple : triples) {
      triple.clear();
    }
    Arrays.fill(rates, first, first + count, 0);
    Arrays.fill(biases, first, first + count, 0);
    if (mode == Mode.RELEASED) {
      return;
    }
    twist.place();
    point.place(contact.x(), contact.y(), contact.z());
    twist.addRows(WORLD, point.arm, triples[0]);
    for (int axis = 0; axis < FORCES; axis++) {
      rates[first + axis] = point.velocity(axis);
      biases[first + axis] = point.bias(axis);
    }
    if (contact.kind() == Contact.Kind.LINE) {
      biases[first + FORCES] = chooseAxesAcrossLine();
    }
    if (count > FORCES) {
      twist.addTurns(axes, triples[1]);
    }
    for (int turn = 0; turn < count - FORCES; turn++) {
      for (int i = 0; i < 3; i++) {
        rates[first + FORCES + turn] += axes[3 * turn + i] * frame.rate(ANGULAR + i);
        biases[first + FORCES + turn] += axes[3 * turn + i] * frame.bias(ANGULAR + i);
      }
    }
  }

  /** Gives each of its zero rows a one on the diagonal of J D⁻¹ Jᵀ, and so a force of zero. */
  void fillIdleRows(double[] coupling, int at, int stride) {
    int idle = mode == Mode.RELEASED ? first : first + count;
    for (int row = idle; row < first + RowTriple.ROWS * triples.length; row++) {
      coupling[at + row * stride + row] = 1;
    }
  }

  /**
   * With a along the line, takes the level axis e = z × a / ‖z × a‖, and then a × e. Returns ω · ė,
   * which a line that both rolls and swivels adds to e's bias.
   */
  private double chooseAxesAcrossLine() {
    double ax = frame.rotation(0, 0);
    double ay = frame.rotation(1, 0);
    double az = frame.rotation(2, 0);
    double length = Math.hypot(ax, ay);
    boolean upright = length < 1e-9;
    axes[0] = upright ? 1 : -ay / length;
    axes[1] = upright ? 0 : ax / length;
    axes[3] = -az * axes[1];
    axes[4] = az * axes[0];
    axes[5] = ax * axes[1] - ay * axes[0];

    double wx = frame.rate(ANGULAR);
    double wy = frame.rate(ANGULAR + 1);
    double wz = frame.rate(ANGULAR + 2);
    double axRate = wy * az - wz * ay;
    double ayRate = wz * ax - wx * az;
    return upright || mode != Mode.SLIDING ? 0 : (wy * axRate - wx * ayRate) / length;
  }

  /** Tells the solver which of the rows hold. */
  void constrain(ConstraintSolver solver) {
    for (int row = first; row < first + RowTriple.ROWS * triples.length; row++) {
      if (mode == Mode.RELEASED || row >= first + count) {
        solver.free(row);
      } else {
        solver.hold(row);
      }
    }
    if (mode == Mode.SLIDING) {
      double speed = Math.hypot(point.velocity(0), point.velocity(1));
      for (int axis = 0; axis < NORMAL; axis++) {
        double share = speed > 0 ? point.velocity(axis) / speed : 0;
        solver.tie(first + axis, first + NORMAL, -friction * share);
      }
      if (count > FORCES) {
        solver.free(first + count - 1);
      }
    }
  }

  /** This contact's entries of λ, as a force and a moment in world axes. */
  void toWrench(double[] forces, double[] wrench) {
    Arrays.fill(wrench, 0);
    System.arraycopy(forces, first, wrench, 0, FORCES);
    for (int turn = 0; turn < count - FORCES; turn++) {
      for (int i = 0; i < 3; i++) {
        wrench[FORCES + i] += axes[3 * turn + i] * forces[first + FORCES + turn];
      }
    }
  }
}
