package gaitsmith.runtime.control;

import gaitsmith.runtime.internal.SparseCholesky;
import gaitsmith.runtime.internal.Vectors;
import java.util.Arrays;

/**
 * Minimises ½ xᵀ H x − gᵀ x within {@link Limits}, by the dual active-set method of Goldfarb and
 * Idnani (1983). With H = Lᵀ L and y = L x, this is the point of a polyhedron nearest to L⁻ᵀ g.
 * Only the limits that are reached are ever transformed, and each solve starts from those of the
 * last. Allocates nothing after construction.
 */
final class QuadraticProgram {
  /** A limit is kept if x is within this share of 1 + its largest entry of it. */
  private static final double TOLERANCE = 1e-9;

  /** Rows with more terms than this are looked at only once the shorter ones are kept. */
  private static final int SHORT_ROW = 4;

  /** H, n × n, on and below the diagonal. */
  final double[] hessian;

  /** g. */
  final double[] gradient;

  /** The minimiser, after a solve that was OK. */
  final double[] x;

  private final Limits limits;
  private final int mostIterations;
  private final SparseCholesky cholesky;
  private final ActiveSet active;
  private final double[] unconstrained;
  private final double[] y;
  private final double[] normal;

  /** By slot: its sign if it is active, else 0. It outlasts a solve, to start the next. */
  private final int[] reached;

  /**
   * By slot: whether it was empty at the last solve, and its sign at the first solve after it last
   * was.
   */
  private final boolean[] wasEmpty;

  private final int[] reachedOnArrival;

  private int iterations;

  QuadraticProgram(Limits limits, int mostIterations) {
    this.limits = limits;
    this.mostIterations = mostIterations;
    int size = limits.unknowns();
    hessian = new double[size * size];
    gradient = new double[size];
    x = new double[size];
    cholesky = new SparseCholesky(size);
    active = new ActiveSet(size);
    unconstrained = new double[size];
    y = new double[size];
    normal = new double[size];
    reached = new int[limits.slots()];
    wasEmpty = new boolean[limits.slots()];
    reachedOnArrival = new int[limits.slots()];
  }

  /** Makes the next solve start cold. */
  void reset() {
    Arrays.fill(reached, 0);
    Arrays.fill(wasEmpty, false);
    Arrays.fill(reachedOnArrival, 0);
  }

  /** How many times the last solve changed the active set, after its warm start. */
  int iterations() {
    return iterations;
  }

  boolean isReached(int slot) {
    return reached[slot] != 0;
  }

  /** H x − g = Σ multiplier · r: positive at a lower bound, negative at an upper one. */
  double multiplier(int slot) {
    for (int i = 0; i < active.size(); i++) {
      if (active.slots[i] == slot) {
        return active.signs[i] * active.multipliers[i];
      }
    }
    return 0;
  }

  Status solve() {
    iterations = 0;
    if (!Vectors.allFinite(gradient) || limits.hasNaN()) {
      return Status.NOT_FINITE;
    }
    if (cholesky.factor(hessian, 0) >= 0) {
      return Status.SINGULAR;
    }
    System.arraycopy(gradient, 0, unconstrained, 0, y.length);
    cholesky.solveTransposed(unconstrained, 0);
    recallArrivals();
    warmStart();
    Status status = keepEveryLimit();
    rememberArrivals();
    if (status != Status.OK) {
      reset();
    }
    return status;
  }

  /** A foot lands much as it did a stride ago, so a limit that comes back starts as it did then. */
  private void recallArrivals() {
    for (int slot = 0; slot < reached.length; slot++) {
      if (wasEmpty[slot] && limits.terms(slot) > 0) {
        reached[slot] = reachedOnArrival[slot];
      }
    }
  }

  private void rememberArrivals() {
    for (int slot = 0; slot < reached.length; slot++) {
      boolean empty = limits.terms(slot) == 0;
      if (wasEmpty[slot] && !empty) {
        reachedOnArrival[slot] = reached[slot];
      }
      wasEmpty[slot] = empty;
    }
  }

  /** Holds the equations and the limits last reached, and lets go of those that now pull. */
  private void warmStart() {
    active.clear();
    // Short rows go first, so that their part of the basis stays short.
    for (int slot = 0; slot < reached.length; slot++) {
      if (reached[slot] != 0 && !isLong(slot) && !limits.isEquation(slot)) {
        hold(slot, reached[slot]);
      }
    }
    for (int slot = 0; slot < reached.length; slot++) {
      if (limits.isEquation(slot)) {
        hold(slot, 1);
      }
    }
    for (int slot = 0; slot < reached.length; slot++) {
      if (reached[slot] != 0 && isLong(slot) && !limits.isEquation(slot)) {
        hold(slot, reached[slot]);
      }
    }
    while (true) {
      System.arraycopy(unconstrained, 0, y, 0, y.length);
      active.project(y);
      int pulling = -1;
      double least = 0;
      for (int i = 0; i < active.size(); i++) {
        if (active.multipliers[i] < least && !limits.isEquation(active.slots[i])) {
          pulling = i;
          least = active.multipliers[i];
        }
      }
      if (pulling < 0) {
        return;
      }
      release(pulling);
    }
  }

  private boolean isLong(int slot) {
    return limits.terms(slot) > SHORT_ROW;
  }

  private void hold(int slot, int sign) {
    double target = sign * limits.bound(slot, sign);
    reached[slot] = 0;
    if (Double.isFinite(target)) {
      loadNormal(slot, sign);
      double remainder = active.split(normal);
      if (remainder > 0) {
        active.add(slot, sign, target, 0, remainder);
        reached[slot] = sign;
      }
    }
  }

  private void release(int index) {
    reached[active.slots[index]] = 0;
    active.remove(index);
  }

  private void loadNormal(int slot, int sign) {
    limits.copyRow(slot, sign, normal);
    cholesky.solveTransposed(normal, 0);
  }

  private Status keepEveryLimit() {
    while (true) {
      System.arraycopy(y, 0, x, 0, y.length);
      cholesky.solveLower(x, 0);
      if (!Vectors.allFinite(x)) {
        return Status.NOT_FINITE;
      }
      double tolerance = TOLERANCE * (1 + Vectors.maxAbs(x));
      int worst = mostBroken(false, tolerance);
      if (worst < 0) {
        worst = mostBroken(true, tolerance);
      }
      if (worst < 0) {
        return Status.OK;
      }
      double value = limits.value(worst, x);
      Status status = reach(worst, reached[worst] <= 0 && value < limits.bound(worst, 1) ? 1 : -1);
      if (status != Status.OK) {
        return status;
      }
    }
  }

  /** Among the long rows or the short: the one that x is furthest beyond, or −1. */
  private int mostBroken(boolean amongLong, double tolerance) {
    int worst = -1;
    double largest = tolerance;
    for (int slot = 0; slot < reached.length; slot++) {

      if (isLong(slot) != amongLong || (isReached(slot) && limits.isEquation(slot))) {
        continue;
      }
      double value = limits.value(slot, x);
      // An active row is tested at its other bound too, in case the two are the wrong way round.
      double below = reached[slot] > 0 ? 0 : limits.bound(slot, 1) - value;
      double above = reached[slot] < 0 ? 0 : value - limits.bound(slot, -1);
      double excess = below > above ? below : above;
      if (excess > 0 && excess > largest * limits.norm(slot)) {
        worst = slot;
        largest = excess / limits.norm(slot);
      }
    }
    return worst;
  }

  /** Moves y onto a broken limit, letting go of each active one whose multiplier falls to zero. */
  private Status reach(int slot, int sign) {
    double target = sign * limits.bound(slot, sign);
    double multiplier = 0;
    loadNormal(slot, sign);
    while (iterations < mostIterations) {
      iterations++;
      double remainder = active.split(normal);
      active.findShares();
      double step =
          remainder > 0 ? (target - Vectors.dot(normal, y)) / remainder : Double.POSITIVE_INFINITY;
      int blocking = -1;
      for (int i = 0; i < active.size(); i++) {
        boolean falls = active.shares[i] > 0 && !limits.isEquation(active.slots[i]);
        if (falls && active.multipliers[i] < step * active.shares[i]) {
          step = active.multipliers[i] / active.shares[i];
          blocking = i;
        }
      }
      if (!Double.isFinite(step)) {
        return Status.INFEASIBLE;
      }
      if (remainder > 0) {
        Vectors.addScaled(step, active.remainder, y);
      }
      for (int i = 0; i < active.size(); i++) {
        active.multipliers[i] -= step * active.shares[i];
      }
      multiplier += step;
      if (blocking < 0) {
        active.add(slot, sign, target, multiplier, remainder);
        reached[slot] = sign;
        return Status.OK;
      }
      release(blocking);
    }
    return Status.UNSOLVED;
  }
}
