package gaitsmith.runtime.planar;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.PITCH;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.control.Allocator;
import gaitsmith.runtime.control.ConstrainedAllocator;
import gaitsmith.runtime.control.ExactAllocator;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Limits;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.Tasks;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Arrays;
import java.util.List;

/**
 * Meets a planar walker's tasks within what its stance foot and its motors can give, and within its
 * joints' speed limits. Through λ = λ₀ + L u, the load, the friction cone of a stuck foot, the sole
 * and each q̈ are all limits on u. The exact law's torques stand wherever they keep those limits.
 */
public final class LimitingAllocator implements Allocator {
  /** The share of each limit that is left unused. On the very edge of its cone a foot lets go. */
  private static final double MARGIN = 0.02;

  // The first slot of each kind of limit.
  private static final int LOAD = 0;
  private static final int CONE = 1;
  private static final int SOLE = 3;
  private static final int MOTORS = 5;
  private final int firstSpeed;

  private final WalkerLayout layout;
  private final double leastLoad;
  private final Limits limits;
  private final Allocator exact;
  private final ConstrainedAllocator constrained;
  private final double[] row;
  private final double[] trial;

  /** By the leg in stance: each motor's limit, in the legs' roles. */
  private final double[][] motorLimits;

  /** The same for each coordinate's speed. Empty unless the settings ask for those limits. */
  private final double[][] speedLimits;

  private final double lookahead;

  public LimitingAllocator(WalkingModel model, Setup setup, TorqueLimits motors, BodyWeight body) {
    layout = model.layout();
    leastLoad = MARGIN * body.mass() * body.gravity();
    int inputs = model.actuators().size();
    List<String> coordinates = model.coordinates();
    boolean limitsSpeed = setup.control().speedLimiting() && !setup.speedLimits().isEmpty();
    speedLimits = new double[2][limitsSpeed ? coordinates.size() : 0];
    if (limitsSpeed) {
      Arrays.setAll(
          speedLimits[0],
          i -> setup.speedLimits().getOrDefault(coordinates.get(i), Double.POSITIVE_INFINITY));
      model.swapLegs(speedLimits[0], speedLimits[1]);
    }
    lookahead = setup.control().speedLookahead();
    firstSpeed = MOTORS + inputs;
    limits = new Limits(firstSpeed + speedLimits[0].length, inputs);
    exact = new ExactAllocator(inputs);
    constrained = new ConstrainedAllocator(limits);
    row = new double[1 + inputs];
    trial = new double[inputs];
    motorLimits = new double[2][inputs];
    Arrays.setAll(motorLimits[0], motors::limit);
    model.swapInputs(motorLimits[0], motorLimits[1]);
  }

  public boolean limitsSpeed() {
    return speedLimits[0].length > 0;
  }

  /** Limits the next {@link #solve} to the joints' speeds alone: |v + T q̈| ≤ L. */
  public void limitSpeeds(StanceTerms terms, double[] v, ContactBelief contact, Leg stance) {
    limits.clear();
    double[] speeds = speedLimits[stance == Leg.LEFT ? 0 : 1];
    for (int i = 0; i < speeds.length; i++) {
      double most = (1 - MARGIN) * Math.abs(speeds[i]);
      if (Double.isFinite(most)) {
        contact.force().substitute(terms.motion, i * terms.columns(), row);
        limits.set(firstSpeed + i, row, -(most + v[i]) / lookahead, (most - v[i]) / lookahead);
      }
    }
  }

  /** Adds the limits of the stance foot and the motors. */
  public void limitFootAndMotors(ContactBelief contact, Leg stance) {
    ConstraintSolver force = contact.force();
    keep(LOAD, force, 1, TANGENT, 0, leastLoad);
    double friction = (1 - MARGIN) * contact.floor().frictionLimit();
    if (contact.stuck() && Double.isFinite(friction)) {
      keep(CONE, force, friction, TANGENT, 1, 0);
      keep(CONE + 1, force, friction, TANGENT, -1, 0);
    }
    if (layout.hasFlatFeet()) {
      double rim = MARGIN * (layout.heel() + layout.toe()) / 2;
      keep(SOLE, force, layout.toe() - rim, PITCH, 1, 0);
      keep(SOLE + 1, force, layout.heel() - rim, PITCH, -1, 0);
    }
    double[] motors = motorLimits[stance == Leg.LEFT ? 0 : 1];
    for (int j = 0; j < motors.length; j++) {
      double most = (1 - MARGIN) * Math.abs(motors[j]);
      limits.begin(MOTORS + j, -most, most);
      limits.add(MOTORS + j, j, 1);
    }
  }

  /** share · λn + sign · λ[entry] ≥ least. */
  private void keep(
      int slot, ConstraintSolver force, double share, int entry, int sign, double least) {
    for (int j = 0; j < row.length; j++) {
      row[j] = share * force.coefficient(NORMAL, j) + sign * force.coefficient(entry, j);
    }
    limits.set(slot, row, least, Double.POSITIVE_INFINITY);
    if (limits.norm(slot) == 0) {
      // A measured λ is taken as given, and no torque would mend it.
      limits.clear(slot);
    }
  }

  @Override
  public Status solve(Tasks tasks, double[] x) {
    if (exact.solve(tasks, trial) == Status.OK && keepsEveryLimit(trial)) {
      System.arraycopy(trial, 0, x, 0, trial.length);
      return Status.OK;
    }
    return constrained.solve(tasks, x);
  }

  public boolean keepsEveryLimit(double[] x) {
    for (int slot = 0; slot < limits.slots(); slot++) {
      double value = limits.value(slot, x);
      if (!(value >= limits.bound(slot, 1) && value <= limits.bound(slot, -1))) {
        return false;
      }
    }
    return true;
  }

  /** Forgets the limits that the last solve reached. */
  public void reset() {
    constrained.reset();
  }
}
