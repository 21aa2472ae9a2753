package gaitsmith.runtime.qp;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.qp.QuadraticProgram.Result;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;

/**
 * Minimises ‖y − y₀‖² + ε ‖f − f₀‖² and the weighted squares of some rows' errors, while other rows
 * keep their bounds and each point's force stays in its {@link Pyramids pyramid}.
 *
 * <p>It climbs the dual. Given the rows' multipliers ν, y is y₀ + Nᵀ ν, and f is the pyramids'
 * nearest force to f₀ + Aᵀ ν / ε. So the cones need no rows, and one semismooth Newton step on ν
 * (Qi and Sun, 1993) moves every force to its new face at once, where an active-set method takes an
 * iteration for each side. Each solve starts from the last one's ν. Allocates nothing after
 * construction.
 */
public final class ConeProgram implements Stateful {

  /** A row is met within this share of 1 + ‖y₀‖, and this share of the strongest row's pull. */
  private static final double TOLERANCE = 1e-11;

  private static final double ROUNDING = 1e-14;

  /** Rows contradict each other once one of them pulls by this many times 1 + ‖y₀‖. */
  private static final double HARDEST_PULL = 1e8;

  /**
   * A line search ends where the dual's slope is within this share of its first. A loose one can go
   * downhill, and then round in circles.
   */
  private static final double FLAT = 1e-6;

  /** They bound the work of a solve: a step can free or bind each row, or move every force. */
  private static final int MOST_STEPS = 100;

  private static final int MOST_SEARCHES = 30;

  /** y₀ and f₀. */
  public final double[] freeMotion;

  public final double[] freeForces;
  public final Pyramids pyramids;

  /** y and f, after a solve that succeeded. A point that does not touch has no force. */
  public final double[] motion;

  public final double[] forces;

  /** 1 / ε. */
  private final double forceCompliance;

  private final ConeRow[] slots;
  private final ConeRow[] written;
  private int count;

  /**
   * By slot: whether it is among those; and its ν at the last solve, from which the next starts.
   */
  private final boolean[] isWritten;

  private final double[] multipliers;

  /** The rows whose ν this iteration moves. */
  private final ConeRow[] moving;

  private int movingCount;
  private final NewtonMatrix newton;

  /** u = f₀ + Aᵀ ν / ε; its change in a whole step; u where the step began. */
  private final double[] pulled;

  private final double[] pulledChange;
  private final double[] pulledBefore;
  private final double[] onFaces;

  /** Takes the length of y, the number of points and of rows, and ε. */
  public ConeProgram(int motions, int points, int rows, double forceCost) {
    forceCompliance = 1 / forceCost;
    freeMotion = new double[motions];
    motion = new double[motions];
    pyramids = new Pyramids(points);
    freeForces = new double[3 * points];
    forces = new double[3 * points];
    pulled = new double[3 * points];
    pulledChange = new double[3 * points];
    pulledBefore = new double[3 * points];
    onFaces = new double[3 * points];
    slots = new ConeRow[rows];
    Arrays.setAll(slots, slot -> new ConeRow(slot, motions, points, rows));
    isWritten = new boolean[rows];
    multipliers = new double[rows];
    written = new ConeRow[rows];
    moving = new ConeRow[rows];
    newton = new NewtonMatrix(rows);
  }

  /** Starts a new program, with no rows and no point on the floor. */
  public void clear() {
    for (int k = 0; k < count; k++) {
      isWritten[written[k].slot] = false;
    }
    count = 0;

    pyramids.clear();
  }

  /** Give a row the same slot on every tick. */
  public ConeRow row(int slot) {
    return slots[slot];
  }

  /**
   * Adds a slot's row, once it is filled and the points are on the floor.
   *
   * @param moves whether it has a motion, and not only forces
   * @param weight infinite for a row that must be kept
   */
  public void add(int slot, boolean moves, double lower, double upper, double weight) {
    ConeRow row = slots[slot];
    row.moves = moves;
    row.lower = lower;
    row.upper = upper;
    row.compliance = 1 / weight;
    isWritten[slot] = true;
    row.place = count;
    written[count++] = row;
    for (int k = 0; k < count; k++) {
      ConeRow other = written[k];
      row.products[k] = moves && other.moves ? Vectors.dot(row.motion, other.motion) : 0;
      other.products[row.place] = row.products[k];
    }
    row.products[row.place] += row.compliance;
    row.squaredLength =
        row.products[row.place] + forceCompliance * pyramids.dot(row.forces, row.forces);
    double last = multipliers[slot];
    row.multiplier = Double.isInfinite(last > 0 ? lower : upper) ? 0 : last;
  }

  /** Lets a row that had to be kept be broken, at some weight. */
  public void soften(int slot, double weight) {
    ConeRow row = slots[slot];
    row.compliance = 1 / weight;
    row.products[row.place] += row.compliance;
    row.squaredLength += row.compliance;
  }

  public boolean isWritten(int slot) {
    return isWritten[slot];
  }

  /** Whether the last solve ended on one of a slot's bounds, or pulled towards one. */
  public boolean isReached(int slot) {
    return multipliers[slot] != 0;
  }

  /**
   * Solves with the rows so far. More may then be added, and it goes on from here. Rows that all
   * but contradict each other count as infeasible.
   */
  public Result solve() {
    Result result = climb();
    Arrays.fill(multipliers, 0);
    Vectors.copy(freeMotion, motion);
    for (int k = 0; k < count; k++) {
      ConeRow row = written[k];
      // After a failure the next solve starts cold.
      row.multiplier = result == Result.SOLVED ? row.multiplier : 0;
      multipliers[row.slot] = row.multiplier;
      if (row.moves) {
        Vectors.addScaled(row.multiplier, row.motion, motion);
      }
    }
    return result;
  }

  private Result climb() {
    start();
    double scale = 1 + Math.sqrt(Vectors.dot(freeMotion, freeMotion));

    // One step is always taken, so that the answer does not depend on the start.
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double pull = strongestPull();
      if (pull > HARDEST_PULL * scale) {
        return Result.INFEASIBLE;
      }
      double worst = findErrors(TOLERANCE * scale + ROUNDING * pull);
      if (!Double.isFinite(worst + scale)) {
        return Result.NOT_FINITE;
      }
      if (steps > 0 && worst == 0) {
        return Result.SOLVED;
      }
      do {
        findChanges();
      } while (holdWrongWays());
      step();
    }
    return Result.UNSOLVED;
  }

  /** The forces and the rows' values at the multipliers as they are. */
  private void start() {
    Arrays.fill(forces, 0);
    Vectors.copy(freeForces, pulled);
    for (int i = 0; i < count; i++) {
      ConeRow row = written[i];
      double value = row.moves ? Vectors.dot(row.motion, freeMotion) : 0;
      for (int k = 0; k < count; k++) {
        value += row.products[k] * written[k].multiplier;
      }
      row.smoothValue = value;
      pyramids.step(pulled, forceCompliance * row.multiplier, row.forces, pulled);
    }
    pyramids.project(pulled, forces);
  }

  private double strongestPull() {
    double most = 0;
    for (int k = 0; k < count; k++) {
      double squared = written[k].multiplier * written[k].multiplier * written[k].squaredLength;
      most = squared > most ? squared : most;
    }
    return Math.sqrt(most);
  }

  /**
   * Lists the rows that are equations, that pull, or that are broken.
   *
   * @return the sum of the errors that are beyond the tolerance; NaN if a row has one
   */
  private double findErrors(double tolerance) {
    double sum = 0;
    movingCount = 0;
    for (int k = 0; k < count; k++) {
      ConeRow row = written[k];
      double value = row.smoothValue + pyramids.dot(row.forces, forces);
      if (Double.isNaN(value) || !(row.lower <= row.upper)) {
        return Double.NaN;
      }
      double held = row.multiplier > 0 ? row.lower : row.upper;
      row.error = (row.multiplier != 0 ? held : Vectors.clamp(value, row.lower, row.upper)) - value;
      boolean met = row.error * row.error <= tolerance * tolerance * row.squaredLength;
      sum += met ? 0 : Math.abs(row.error);
      row.change = 0;
      if (!met || row.multiplier != 0 || row.isEquation()) {
        moving[movingCount++] = row;
      }
    }
    return sum;
  }

  /** Newton's equation (N Nᵀ + A P Aᵀ / ε + compliance) Δν = error, on the present faces. */
  private void findChanges() {
    int at = 0;
    for (int i = 0; i < movingCount; i++) {
      ConeRow row = moving[i];
      pyramids.alongFaces(row.forces, onFaces);
      for (int j = 0; j <= i; j++) {
        newton.entries[at++] =
            row.products[moving[j].place]
                + forceCompliance * pyramids.dot(onFaces, moving[j].forces);
      }
      newton.scales[i] = row.squaredLength;
      newton.x[i] = row.error;
    }
    newton.solve(movingCount);
    for (int i = 0; i < movingCount; i++) {
      moving[i].change = newton.x[i];
    }
  }

  /** Takes off the list each broken row that the step would pull the wrong way. */
  private boolean holdWrongWays() {
    int before = movingCount;
    movingCount = 0;
    for (int k = 0; k < before; k++) {
      ConeRow row = moving[k];
      if (row.multiplier == 0 && !row.isEquation() && row.change * row.error < 0) {
        row.change = 0;
      } else {
        moving[movingCount++] = row;
      }
    }
    return movingCount < before;
  }

  /** Goes along the changes while the dual rises, and no further than a bound that lets go. */
  private void step() {
    double slope = 0;
    double curvature = 0;
    double longest = 1;
    Arrays.fill(pulledChange, 0);
    for (int i = 0; i < count; i++) {
      ConeRow row = written[i];
      double valueChange = 0;
      for (int k = 0; k < count; k++) {
        valueChange += row.products[k] * written[k].change;
      }
      row.valueChange = valueChange;
      slope += row.change * row.error;
      curvature += row.change * valueChange;
      pyramids.step(pulledChange, forceCompliance * row.change, row.forces, pulledChange);
      if (letsGo(row, longest)) {
        longest = -row.multiplier / row.change;
      }
    }
    double length = search(slope, curvature, longest);
    for (int i = 0; i < count; i++) {
      ConeRow row = written[i];
      row.smoothValue += length * row.valueChange;
      row.multiplier = letsGo(row, length) ? 0 : row.multiplier + length * row.change;
    }
  }

  private static boolean letsGo(ConeRow row, double length) {
    return !row.isEquation()
        && row.multiplier * row.change < 0
        && -row.multiplier / row.change <= length;
  }

  /**
   * The dual's slope along a step is piecewise linear and falls, so Newton's method in a bracket
   * finds its zero. Leaves the forces at the length that it returns.
   *
   * @param curvature the part that the forces do not give
   */
  private double search(double firstSlope, double curvature, double longest) {
    Vectors.copy(pulled, pulledBefore);
    double forcesAlong = pyramids.dot(pulledChange, forces);
    double noise = ROUNDING * Math.abs(forcesAlong) / forceCompliance;
    double low = 0;
    double high = longest;
    double length = longest;
    for (int search = 1; ; search++) {
      pyramids.step(pulledBefore, length, pulledChange, pulled);
      pyramids.project(pulled, forces);
      double slope =
          firstSlope
              - length * curvature
              - (pyramids.dot(pulledChange, forces) - forcesAlong) / forceCompliance;
      boolean flat = Math.abs(slope) <= FLAT * firstSlope + noise;
      if (flat || (slope > 0 && length == longest) || search == MOST_SEARCHES) {
        return length;
      }
      low = slope > 0 ? length : low;
      high = slope > 0 ? high : length;
      pyramids.alongFaces(pulledChange, onFaces);
      double next = length + slope / (curvature + pyramids.dot(onFaces, onFaces) / forceCompliance);
      length = next > low && next < high ? next : (low + high) / 2;
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(multipliers);
  }
}
