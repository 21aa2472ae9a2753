package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.internal.RowTriple.ROWS;

import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.internal.MassFactors;
import gaitsmith.runtime.internal.RowTriple;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;

/**
 * How impulses move a robot whose loops stay closed. The loops' own impulses are eliminated
 * exactly, since their light rods would make an iteration crawl. Allocates nothing after
 * construction.
 *
 * <p>A <em>port</em> is a row of J along which an impulse may act in this time step. The loops' are
 * the first, and others are opened as they are needed.
 */
final class Mobility {
  final MassFactors factors;

  /** How many ports there is room for. */
  final int stride;

  /** J D⁻¹ Jᵀ by ports, stride × stride. That of two opened ports has the loops held. */
  final double[] coupling;

  private final RowBlock loops;
  private final RowTriple[] triples;

  /** Its inputs are the loops' rates, so it gives the impulses that cancel any. */
  private final ConstraintSolver solver;

  private final double[] response;
  private final double[] excess;
  private final double[] impulses;
  private final double[] half;
  private final double[] change;
  private int ports;

  /** Makes room to open some triples of rows. */
  Mobility(WholeBodyTerms terms, MassFactors factors, int mostTriples) {
    this.factors = factors;
    loops = terms.loops();
    int rows = loops.size();
    stride = rows + ROWS * mostTriples;
    coupling = new double[stride * stride];
    triples = new RowTriple[stride / ROWS];
    for (int loop = 0; loop < rows / ROWS; loop++) {
      triples[loop] = factors.anyRows();
    }
    solver = new ConstraintSolver(rows, rows);
    response = new double[rows * (1 + 2 * rows)];
    excess = new double[rows];
    impulses = new double[rows];
    half = factors.newHalf();
    change = new double[terms.size()];
  }

  /** Takes in the terms as they now are, and closes every port but the loops'. */
  void factor() {
    factors.factor();
    ports = loops.size();
    for (int loop = 0; loop < ports / ROWS; loop++) {
      triples[loop].set(loops, ROWS * loop);
      triples[loop].halve();
      RowTriple.couple(triples, loop, coupling, 0, stride);
    }
    int width = 1 + 2 * ports;
    for (int row = 0; row < ports; row++) {
      response[row * width + 1 + row] = 1;
      System.arraycopy(coupling, row * stride, response, row * width + 1 + ports, ports);
    }
    solver.solve(response, width, ports);
  }

  /** How many ports are open. */
  int ports() {
    return ports;
  }

  /** Opens three rows of J, which become their halves, and returns the first one's port. */
  int open(RowTriple rows) {
    int first = ports;
    ports += ROWS;
    triples[first / ROWS] = rows;
    rows.halve();
    RowTriple.couple(triples, first / ROWS, coupling, 0, stride);
    for (int port = first; port < ports && excess.length > 0; port++) {
      System.arraycopy(coupling, port * stride, excess, 0, excess.length);
      solver.evaluate(excess, impulses);
      for (int other = excess.length; other <= port; other++) {
        double held = coupling[port * stride + other];
        for (int row = 0; row < impulses.length; row++) {
          held += coupling[other * stride + row] * impulses[row];
        }
        coupling[port * stride + other] = held;
        coupling[other * stride + port] = held;
      }
    }
    return first;
  }

  /** Adds the change in velocity that a generalised impulse makes. */
  void push(double[] impulse, double[] velocity) {
    factors.solveFirstHalf(impulse, half);
    moveWithLoopsHeld(velocity);
  }

  /** The same for an impulse at each opened port. */
  void pushPorts(double[] impulse, double[] velocity) {
    Arrays.fill(half, 0);
    for (int port = excess.length; port < ports; port += ROWS) {
      triples[port / ROWS].addForces(impulse, port, half);
    }
    moveWithLoopsHeld(velocity);
  }

  private void moveWithLoopsHeld(double[] velocity) {
    Arrays.fill(excess, 0);
    for (int row = 0; row < excess.length; row += ROWS) {
      triples[row / ROWS].addResponse(half, excess, row);
    }
    cancelExcess(velocity);
  }

  /** Changes a velocity so that it opens no loop at the end of a step of this length. */
  void holdLoops(double[] velocity, double seconds) {
    if (excess.length > 0) {
      for (int row = 0; row < excess.length; row++) {
        excess[row] = loops.rate(row, velocity) + seconds * loops.bias(row);
      }
      Arrays.fill(half, 0);
      cancelExcess(velocity);
    }
  }

  /** The widest of the loops' gaps along any axis, in metres. */
  double widestGap() {
    double widest = 0;
    for (int row = 0; row < excess.length; row++) {
      widest = Math.max(widest, Math.abs(loops.value(row)));
    }
    return widest;
  }

  /** One step of Newton's method towards closed loops, by the Jacobian that was last factored. */
  void closeLoops(double[] displacement) {
    for (int row = 0; row < excess.length; row++) {
      excess[row] = loops.value(row);
    }
    Arrays.fill(half, 0);
    Arrays.fill(displacement, 0);
    cancelExcess(displacement);
  }

  /** Adds the motion by the impulse whose half is at hand, and by those that cancel the excess. */
  private void cancelExcess(double[] motion) {
    solver.evaluate(excess, impulses);
    for (int row = 0; row < excess.length; row += ROWS) {
      triples[row / ROWS].addForces(impulses, row, half);
    }
    factors.solveSecondHalf(half, change);
    Vectors.addScaled(1, change, motion);
  }
}
