package gaitsmith.runtime.qp;

import gaitsmith.runtime.control.Limits;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.SkylineMatrix;
import gaitsmith.runtime.internal.SparseCholesky;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;

/**
 * Minimises ½ xᵀ H x − gᵀ x within {@link Limits}, by the dual active-set method of Goldfarb and
 * Idnani (1983). With H = Lᵀ L and y = L x, this is the point of a polyhedron nearest to L⁻ᵀ g.
 * Only the limits that are reached are ever transformed, and each solve starts from those of the
 * last. Allocates nothing after construction.
 */
public final class QuadraticProgram implements Stateful {
  /** How a solve ended. */
  public enum Result {
    SOLVED,
    /** H is not positive definite. */
    SINGULAR,
    NOT_FINITE,
    /** The limits contradict each other. */
    INFEASIBLE,
    /** The iterations ran out. */
    UNSOLVED;

    /** What it means for a controller. */
    public Status status() {
      return switch (this) {
        case SOLVED -> Status.OK;
        case SINGULAR -> Status.SINGULAR;
        case NOT_FINITE -> Status.NOT_FINITE;
        case INFEASIBLE -> Status.INFEASIBLE;
        case UNSOLVED -> Status.UNSOLVED;
      };
    }
  }

  /** A list of slots. */
  private static final class Slots {
    final int[] slots;
    int count;

    Slots(int capacity) {
      slots = new int[capacity];
    }

    void add(int slot) {
      slots[count++] = slot;
    }
  }

  /** A limit is kept if x is within this share of 1 + its largest entry of it. */
  private static final double TOLERANCE = 1e-9;

  /** Rows with more terms than this are looked at only once the shorter ones are kept. */
  private static final int SHORT_ROW = 4;

  /** H. */
  public final SkylineMatrix hessian;

  /** g. */
  public final double[] gradient;

  /** The minimiser, after a solve that succeeded. */
  public final double[] x;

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

  /** The slots that limit anything in this solve, by kind; and those that have just been filled. */
  private final Slots equations;

  private final Slots shortRows;
  private final Slots longRows;
  private final Slots arrivals;

  /** The {@link #normal} is zero outside these entries. */
  private int normalStart;

  private int normalEnd;

  private int iterations;

  public QuadraticProgram(Limits limits, int mostIterations) {
    this.limits = limits;
    this.mostIterations = mostIterations;
    int size = limits.unknowns();
    hessian = new SkylineMatrix(size);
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
    equations = new Slots(limits.slots());
    shortRows = new Slots(limits.slots());
    longRows = new Slots(limits.slots());
    arrivals = new Slots(limits.slots());
  }

  /** Makes the next solve start cold. */
  public void reset() {
    Arrays.fill(reached, 0);
    Arrays.fill(wasEmpty, false);
    Arrays.fill(reachedOnArrival, 0);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(reached);
    snapshot.exchange(wasEmpty);
    snapshot.exchange(reachedOnArrival);
  }

  /** How many times the last solve changed the active set, after its warm start. */
  int iterations() {
    return iterations;
  }

  public boolean isReached(int slot) {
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

  public Result solve() {
    iterations = 0;
    if (!Vectors.allFinite(gradient) || !sortLimits()) {
      return Result.NOT_FINITE;
    }
    if (cholesky.factor(hessian, 0) >= 0) {
      return Result.SINGULAR;
    }
    System.arraycopy(gradient, 0, unconstrained, 0, y.length);
    cholesky.solveTransposed(unconstrained);
    warmStart();
    Result status = keepEveryLimit();
    for (int k = 0; k < arrivals.count; k++) {
      reachedOnArrival[arrivals.slots[k]] = reached[arrivals.slots[k]];
    }
    if (status != Result.SOLVED) {
      reset();
    }
    return status;
  }

  /** Lists the slots by kind, and returns whether all their numbers are numbers. */
  private boolean sortLimits() {
    equations.count = 0;
    shortRows.count = 0;
    longRows.count = 0;
    arrivals.count = 0;
    for (int slot = 0; slot < reached.length; slot++) {
      boolean empty = limits.terms(slot) == 0;
      if (wasEmpty[slot] && !empty) {
        // A foot lands much as it did a stride ago, so a limit that comes back starts as it did.
        reached[slot] = reachedOnArrival[slot];
        arrivals.add(slot);
      }
      wasEmpty[slot] = empty;
      if (empty && limits.bound(slot, 1) <= 0 && limits.bound(slot, -1) >= 0) {
        reached[slot] = 0;
      } else if (limits.hasNaN(slot)) {
        return false;
      } else if (limits.isEquation(slot)) {
        equations.add(slot);
      } else {
        (limits.terms(slot) > SHORT_ROW ? longRows : shortRows).add(slot);
      }
    }
    return true;
  }

  /** Holds the equations and the limits last reached, and lets go of those that now pull. */
  private void warmStart() {
    active.clear();
    // Short rows go first, so that their part of the basis stays short.
    holdReached(shortRows);
    for (int k = 0; k < equations.count; k++) {
      hold(equations.slots[k], 1);
    }
    holdReached(longRows);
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

  private void holdReached(Slots rows) {
    for (int k = 0; k < rows.count; k++) {
      int slot = rows.slots[k];
      if (reached[slot] != 0) {
        hold(slot, reached[slot]);
      }
    }
  }

  private void hold(int slot, int sign) {
    double target = sign * limits.bound(slot, sign);
    reached[slot] = 0;
    if (Double.isFinite(target)) {
      loadNormal(slot, sign);
      double remainder = active.split(normal, normalStart, normalEnd);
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
    Arrays.fill(normal, normalStart, normalEnd, 0);
    limits.copyRow(slot, sign, normal);
    normalEnd = limits.end(slot);
    normalStart = cholesky.solveTransposed(normal, limits.start(slot), normalEnd);
  }

  private Result keepEveryLimit() {
    while (true) {
      System.arraycopy(y, 0, x, 0, y.length);
      cholesky.solveLower(x);
      if (!Vectors.allFinite(x)) {
        return Result.NOT_FINITE;
      }
      double tolerance = TOLERANCE * (1 + Vectors.maxAbs(x));
      int worst = mostBroken(shortRows, tolerance);
      if (worst < 0) {
        worst = mostBroken(longRows, tolerance);
      }
      if (worst < 0) {
        worst = mostBroken(equations, tolerance);
      }
      if (worst < 0) {
        return Result.SOLVED;
      }
      double value = limits.value(worst, x);
      Result status = reach(worst, reached[worst] <= 0 && value < limits.bound(worst, 1) ? 1 : -1);
      if (status != Result.SOLVED) {
        return status;
      }
    }
  }

  /** The row that x is furthest beyond, or −1. */
  private int mostBroken(Slots rows, double tolerance) {
    int worst = -1;
    double largest = tolerance;
    for (int k = 0; k < rows.count; k++) {
      int slot = rows.slots[k];
      if (isReached(slot) && limits.isEquation(slot)) {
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
  private Result reach(int slot, int sign) {
    double target = sign * limits.bound(slot, sign);
    double multiplier = 0;
    loadNormal(slot, sign);
    while (iterations < mostIterations) {
      iterations++;
      double remainder = active.split(normal, normalStart, normalEnd);
      active.findShares();
      double step =
          remainder > 0
              ? (target - Vectors.dot(normal, y, normalStart, normalEnd)) / remainder
              : Double.POSITIVE_INFINITY;
      int blocking = -1;
      for (int i = 0; i < active.size(); i++) {
        boolean falls = active.shares[i] > 0 && !limits.isEquation(active.slots[i]);
        if (falls && active.multipliers[i] < step * active.shares[i]) {
          step = active.multipliers[i] / active.shares[i];
          blocking = i;
        }
      }
      if (!Double.isFinite(step)) {
        return Result.INFEASIBLE;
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
        return Result.SOLVED;
      }
      release(blocking);
    }
    return Result.UNSOLVED;
  }
}
