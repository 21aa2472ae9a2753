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

  /** A cone that takes part. */
  private static final class Contact {
    int port;
    double target;
    double friction;

    /** One over the normal's own coupling. */
    double normalMass;

    /** One over the larger eigenvalue of the tangents' coupling. */
    double tangentMass;
  }

  /** By port: the sum of the impulses there. After those, each joint row's own. */
  final double[] impulses;

  private final Mobility mobility;
  private final double[] coupling;
  private final int stride;
  private final Cone[] cones;
  private final Contact[] contacts;
  private final JointRow[] joints;
  private final int[] jointPorts;

  /** By port: J v without any impulse. */
  private final double[] freeRates;

  /** By port: how much the last sweep's changes there changed its rate. */
  private final double[] changes;

  private final Extrapolation extrapolation;
  private int ports;
  private int coneCount;
  private int jointCount;
  private boolean isSettled;

  Sweeps(Mobility mobility, int mostCones, int mostJoints) {
    this.mobility = mobility;
    coupling = mobility.coupling;
    stride = mobility.stride;
    cones = new Cone[mostCones];
    contacts = new Contact[mostCones];
    Arrays.setAll(contacts, any -> new Contact());
    joints = new JointRow[mostJoints];
    jointPorts = new int[mostJoints];
    freeRates = new double[stride];
    changes = new double[stride];
    impulses = new double[stride + mostJoints];
    extrapolation = new Extrapolation(impulses.length);
  }

  /** Starts a time step. */
  void clear() {
    ports = 0;
    coneCount = 0;
    jointCount = 0;
  }

  /** Lets a contact take part, at the velocity that the last {@link #settle} left. */
  void add(Cone cone, int port) {
    for (int row = 0; row < Cone.ROWS; row++) {
      freeRates[port + row] = cone.rate(row) - response(port + row);
    }
    int own = port * stride + port;
    double xx = coupling[own + stride + 1];
    double xy = coupling[own + stride + 2];
    double yy = coupling[own + 2 * stride + 2];
    Contact contact = contacts[coneCount];
    contact.port = port;
    contact.target = cone.target;
    contact.friction = cone.friction();
    contact.normalMass = 1 / coupling[own];
    contact.tangentMass = 2 / (xx + yy + Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy));
    cones[coneCount++] = cone;
  }

  /** The same for a joint's row, given the joint's speed. */
  void add(JointRow row, int port, double speed) {
    freeRates[port] = speed - response(port);
    jointPorts[jointCount] = port;
    joints[jointCount++] = row;
  }

  /** The rate that the impulses give a port. */
  private double response(int port) {
    int row = port * stride;
    double sum = 0;
    // Three terms to an addition, since each waits for the last.
    for (int b = 0; b < ports; b += 3) {
      sum +=
          coupling[row + b] * impulses[b]
              + coupling[row + b + 1] * impulses[b + 1]
              + coupling[row + b + 2] * impulses[b + 2];
    }
    return sum;
  }

  /** Finds the impulses, and returns whether the sweeps converged. */
  boolean settle() {
    ports = mobility.ports();
    Arrays.fill(impulses, 0, ports, 0);
    Arrays.fill(changes, 0, ports, 0);
    for (int c = 0; c < coneCount; c++) {
      System.arraycopy(cones[c].impulse, 0, impulses, contacts[c].port, Cone.ROWS);
    }
    for (int j = 0; j < jointCount; j++) {
      impulses[jointPorts[j]] += joints[j].sign * joints[j].impulse;
      impulses[ports + j] = joints[j].impulse;
    }
    extrapolation.restart();
    sweep();
    int done = 1;
    for (; done < MOST_SWEEPS && !isSettled; done++) {
      if (done < MOST_EXTRAPOLATIONS) {
        extrapolation.improve(impulses, ports + jointCount, changes, ports);
      }
      sweep();
    }
    for (int c = 0; c < coneCount; c++) {
      System.arraycopy(impulses, contacts[c].port, cones[c].impulse, 0, Cone.ROWS);
    }
    for (int j = 0; j < jointCount; j++) {
      joints[j].impulse = impulses[ports + j];
    }
    return isSettled;
  }

  private void sweep() {
    isSettled = true;
    for (int c = 0; c < coneCount; c++) {
      relax(contacts[c]);
    }
    for (int j = 0; j < jointCount; j++) {
      changes[jointPorts[j]] = 0;
    }
    for (int j = 0; j < jointCount; j++) {
      relaxJoint(j);
    }
  }

  /**
   * Both tangents take one step size, so on the disc's edge the impulse opposes the slip exactly.
   */
  private void relax(Contact contact) {
    int port = contact.port;
    int first = port * stride;
    int second = first + stride;
    int third = second + stride;
    double approach = freeRates[port] - contact.target;
    double slipX = freeRates[port + 1];
    double slipY = freeRates[port + 2];
    for (int b = 0; b < ports; b++) {
      approach += coupling[first + b] * impulses[b];
      slipX += coupling[second + b] * impulses[b];
      slipY += coupling[third + b] * impulses[b];
    }
    double wanted = impulses[port] - approach * contact.normalMass;
    double load = wanted > 0 ? wanted : 0;
    double pressed = load - impulses[port];
    set(port, load, coupling[first + port]);
    double radius = contact.friction * load;
    double x = 0;
    double y = 0;
    if (radius > 0) {
      x = impulses[port + 1] - (slipX + pressed * coupling[second + port]) * contact.tangentMass;
      y = impulses[port + 2] - (slipY + pressed * coupling[third + port]) * contact.tangentMass;
      double square = x * x + y * y;
      if (square > radius * radius) {
        double share = radius / Math.sqrt(square);
        x *= share;
        y *= share;
      }
    }
    double own = coupling[second + port + 1] + coupling[third + port + 2];
    set(port + 1, x, own);
    set(port + 2, y, own);
  }

  private void set(int port, double impulse, double own) {
    double change = (impulse - impulses[port]) * own;
    impulses[port] = impulse;
    changes[port] = change;
    isSettled &= Math.abs(change) <= TOLERANCE;
  }

  private void relaxJoint(int j) {
    JointRow row = joints[j];
    int port = jointPorts[j];
    double own = coupling[port * stride + port];
    double excess = row.sign * (freeRates[port] + response(port)) - row.target;
    double impulse = Vectors.clamp(impulses[ports + j] - excess / own, row.least, row.most);
    double change = row.sign * (impulse - impulses[ports + j]);
    impulses[ports + j] = impulse;
    impulses[port] += change;
    changes[port] += change * own;
    isSettled &= Math.abs(change * own) <= TOLERANCE;
  }
}
