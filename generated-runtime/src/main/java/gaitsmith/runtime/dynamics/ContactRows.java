package gaitsmith.runtime.dynamics;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;

import gaitsmith.runtime.internal.PointRows;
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

  /** Where its rows start among all the contacts'. */
  final int first;

  final int count;

  private final Contact contact;
  private final FrameRows frame;
  private final PointRows point;
  private final int size;

  /** The axis of each turn that is stopped, in the world. */
  private final double[][] axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  private Mode mode = Mode.STUCK;
  private double friction;

  ContactRows(Contact contact, WholeBodyTerms terms, int first) {
    this.contact = contact;
    this.first = first;
    count = contact.kind().rows();
    frame = terms.frame(contact.frame());
    point = new PointRows(frame);
    size = terms.size();
  }

  void setMode(Mode value, double coefficient) {
    mode = value;
    friction = coefficient;
  }

  /** Writes this contact's rows of J, J v and J̇ v. The rows of J must be zero before. */
  void write(double[] jacobian, double[] rates, double[] biases) {
    point.place(contact.x(), contact.y(), contact.z());
    for (int axis = 0; axis < FORCES; axis++) {
      point.addJacobianRow(axis, 1, jacobian, (first + axis) * size);
      rates[first + axis] = point.velocity(axis);
      biases[first + axis] = point.bias(axis);
    }
    double swivel = contact.kind() == Contact.Kind.LINE ? chooseAxesAcrossLine() : 0;
    for (int turn = 0; turn < count - FORCES; turn++) {
      int row = first + FORCES + turn;
      rates[row] = 0;
      biases[row] = turn == 0 ? swivel : 0;
      for (int i = 0; i < 3; i++) {
        if (axes[turn][i] != 0) {
          frame.addJacobianRow(ANGULAR + i, axes[turn][i], jacobian, row * size);
        }
        rates[row] += axes[turn][i] * frame.rate(ANGULAR + i);
        biases[row] += axes[turn][i] * frame.bias(ANGULAR + i);
      }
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
    double[] level = axes[0];
    level[0] = upright ? 1 : -ay / length;
    level[1] = upright ? 0 : ax / length;
    axes[1][0] = -az * level[1];
    axes[1][1] = az * level[0];
    axes[1][2] = ax * level[1] - ay * level[0];

    double wx = frame.rate(ANGULAR);
    double wy = frame.rate(ANGULAR + 1);
    double wz = frame.rate(ANGULAR + 2);
    double axRate = wy * az - wz * ay;
    double ayRate = wz * ax - wx * az;
    return upright || mode != Mode.SLIDING ? 0 : (wy * axRate - wx * ayRate) / length;
  }

  /** Tells the solver which of the rows hold. */
  void constrain(ConstraintSolver solver) {
    for (int row = first; row < first + count; row++) {
      if (mode == Mode.RELEASED) {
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
        wrench[FORCES + i] += axes[turn][i] * forces[first + FORCES + turn];
      }
    }
  }
}
