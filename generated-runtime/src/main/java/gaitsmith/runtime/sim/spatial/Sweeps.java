package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;

/**
 * Projected Gauss–Seidel on the contacts and joint rows that take part in a time step, from their
 * last impulses, with {@link Extrapolation} between the sweeps. Allocates nothing after
 * construction.
 */
final class Sweeps {
  /** In m/s or rad/s: the sweeps end when none changes its own row's rate by more. */
  private static final double TOLERANCE = 1e-7;

  private static final int MOST_SWEEPS = 500;

  /** The rest are plain, so that a step that never settles does not end on a wild guess. */
  private static final int MOST_EXTRAPOLATIONS = 400;

  private final Mobility mobility;
  private final double[] coupling;
  private final int stride;
  private final Cone[] cones;
  private final FrictionDisc[] discs;
  private final JointRow[] joints;
  private final int[] conePorts;
  private final int[] jointPorts;

  /** J v by port; then the cones' impulses, three each; then the joint rows'. */
  private final double[] state;

  /** By impulse: how much the last sweep's change to it changed its own row's rate. */
  private final double[] changes;

  private final double[] portImpulses;
  private final Extrapolation extrapolation;
  private int ports;
  private int coneCount;
  private int jointCount;
  private boolean started;

  Sweeps(Mobility mobility, int mostCones, int mostJoints) {
    this.mobility = mobility;
    coupling = mobility.coupling;
    stride = mobility.stride;
    cones = new Cone[mostCones];
    discs = new FrictionDisc[mostCones];
    Arrays.setAll(discs, any -> new FrictionDisc());
    joints = new JointRow[mostJoints];
    conePorts = new int[mostCones];
    jointPorts = new int[mostJoints];
    changes = new double[Cone.ROWS * mostCones + mostJoints];
    state = new double[stride + changes.length];
    portImpulses = new double[stride];
    extrapolation = new Extrapolation(state.length);
  }

  /** Starts a time step. */
  void clear() {
    coneCount = 0;
    jointCount = 0;
    started = false;
    Arrays.fill(state, 0, stride, 0);
  }

  /** Lets a contact take part, at the velocity that the last {@link #settle} left. */
  void add(Cone cone, int port) {
    for (int row = 0; row < Cone.ROWS; row++) {
      state[port + row] = cone.rate(row);
    }
    discs[coneCount].set(cone.friction(), coupling, port * stride + port, stride);
    conePorts[coneCount] = port;
    cones[coneCount++] = cone;
  }

  /** The same for a joint's row, given the joint's speed. */
  void add(JointRow row, int port, double speed) {
    state[port] = speed;
    jointPorts[jointCount] = port;
    joints[jointCount++] = row;
  }

  /** Finds the impulses, and returns whether the sweeps converged. */
  boolean settle() {
    ports = mobility.ports();
    // Only those that take part from the start bring an impulse that the rates lack.
    if (!started) {
      started = true;
      sumByPorts();
      for (int port = 0; port < ports; port++) {
        push(port, portImpulses[port]);
      }
    }
    int firstJoint = ports + Cone.ROWS * coneCount;
    for (int c = 0; c < coneCount; c++) {
      System.arraycopy(cones[c].impulse, 0, state, ports + Cone.ROWS * c, Cone.ROWS);
    }
    for (int j = 0; j < jointCount; j++) {
      state[firstJoint + j] = joints[j].impulse;
    }
    boolean converged = sweepUntilSettled();
    for (int c = 0; c < coneCount; c++) {
      System.arraycopy(state, ports + Cone.ROWS * c, cones[c].impulse, 0, Cone.ROWS);
    }
    for (int j = 0; j < jointCount; j++) {
      joints[j].impulse = state[firstJoint + j];
    }
    return converged;
  }

  /** By port: the sum of the impulses there. */
  double[] sumByPorts() {
    Arrays.fill(portImpulses, 0, ports, 0);
    for (int c = 0; c < coneCount; c++) {
      System.arraycopy(cones[c].impulse, 0, portImpulses, conePorts[c], Cone.ROWS);
    }
    for (int j = 0; j < jointCount; j++) {
      portImpulses[jointPorts[j]] += joints[j].sign * joints[j].impulse;
    }
    return portImpulses;
  }

  private boolean sweepUntilSettled() {
    int impulses = Cone.ROWS * coneCount + jointCount;
    extrapolation.restart();
    for (int sweep = 1; ; sweep++) {
      for (int c = 0; c < coneCount; c++) {
        relaxCone(c);
      }
      for (int j = 0; j < jointCount; j++) {
        relaxJoint(j);
      }
      boolean converged = isSettled(impulses);
      if (converged || sweep == MOST_SWEEPS) {
        return converged;
      }
      if (sweep < MOST_EXTRAPOLATIONS) {
        extrapolation.improve(state, ports + impulses, changes, impulses);
      }
    }
  }

  private boolean isSettled(int impulses) {
    for (int i = 0; i < impulses; i++) {
      if (!(Math.abs(changes[i]) <= TOLERANCE)) {
        return false;
      }
    }
    return true;
  }

  private void relaxCone(int c) {
    int port = conePorts[c];
    int at = ports + Cone.ROWS * c;
    int first = port * stride;
    int second = first + stride;
    int third = second + stride;
    FrictionDisc disc = discs[c];
    double wanted = state[at] - (state[port] - cones[c].target) * disc.normalMass;
    double load = wanted > 0 ? wanted : 0;
    double pressed = load - state[at];
    disc.rub(
        load,
        state[port + 1] + pressed * coupling[first + port + 1],
        state[port + 2] + pressed * coupling[first + port + 2],
        state[at + 1],
        state[at + 2]);
    double along = disc.x - state[at + 1];
    double across = disc.y - state[at + 2];
    state[at] = load;
    state[at + 1] = disc.x;
    state[at + 2] = disc.y;
    changes[at - ports] = pressed * coupling[first + port];
    changes[at - ports + 1] = along * coupling[second + port + 1];
    changes[at - ports + 2] = across * coupling[third + port + 2];
    if (pressed != 0 || along != 0 || across != 0) {
      for (int b = 0; b < ports; b++) {
        state[b] +=
            pressed * coupling[first + b]
                + along * coupling[second + b]
                + across * coupling[third + b];
      }
    }
  }

  private void relaxJoint(int j) {
    JointRow row = joints[j];
    int port = jointPorts[j];
    int at = ports + Cone.ROWS * coneCount + j;
    double own = coupling[port * stride + port];
    double wanted = state[at] - (row.sign * state[port] - row.target) / own;
    double impulse = Vectors.clamp(wanted, row.least, row.most);
    double change = impulse - state[at];
    state[at] = impulse;
    changes[at - ports] = change * own;
    push(port, row.sign * change);
  }

  private void push(int port, double impulse) {
    if (impulse != 0) {
      int first = port * stride;
      for (int b = 0; b < ports; b++) {
        state[b] += impulse * coupling[first + b];
      }
    }
  }
}
