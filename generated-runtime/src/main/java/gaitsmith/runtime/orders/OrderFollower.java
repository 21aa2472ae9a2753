package gaitsmith.runtime.orders;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Orders;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.ServoGains;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.plan.References;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.Objective;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;

/**
 * Blends {@link Orders} into the references. A crouch and a lean are eased off while a standing
 * robot's legs are at their limits or its balance is at stake. With no order it changes nothing.
 */
public final class OrderFollower implements Stateful {
  /** In heights and radians: the deepest crouch and the furthest lean. */
  private static final double MOST_LOWER = 0.3;

  private static final double MOST_LEAN = 0.5;

  /**
   * In units of ω: how fast a crouch goes in heights, a lean in radians, and a hold from 0 to 1.
   */
  private static final double LOWER_SPEED = 0.04;

  private static final double LEAN_SPEED = 0.1;
  private static final double HOLD_SPEED = 0.5;

  /** In radians: a standing leg's joint that is this near its stop has no room left for balance. */
  private static final double RESERVE = 0.03;

  /** In units of 1 / ω: an order that gave way counts as unmet for this long. */
  private static final double MEMORY = 4;

  /** In units of ω: how fast a load on a held joint is learnt. */
  private static final double LOAD_RATE = 0.5;

  /** The share of a joint's torque that such a load may take. */
  private static final double MOST_LOAD = 0.8;

  private final Body body;
  private final Navigator navigator;
  private final PosturePlan posture;
  private final ServoGains gains;
  private final Range[] ranges;
  private final double[] torqueLimits;
  private final double postureStiffness;
  private final double omega;

  /** By coordinate: the torque that holding it takes, beyond the model's. */
  private final double[] loads;

  /** In units of 1 / ω: until the last strain is forgotten. */
  private double strain;

  private Unmet unmet = Unmet.NONE;

  /** Takes the body in its standing pose. */
  public OrderFollower(SpatialSetup setup, Body body) {
    this.body = body;
    WholeBodyModel model = body.terms.model();
    navigator = new Navigator(setup);
    posture = new PosturePlan(setup, body);
    double[] motorLimits = setup.torqueLimits(model);
    gains = new ServoGains(model, body.state, motorLimits, setup.get(GaitSetting.SERVO_RATE));
    torqueLimits = new Gearing(model).jointLimits(motorLimits);
    ranges =
        model.coordinates().stream().map(name -> setup.joint(name).range()).toArray(Range[]::new);
    postureStiffness = setup.gains(Objective.POSTURE).kp();
    omega = setup.omega();
    loads = new double[ranges.length];
  }

  /** The velocity to walk at: the measurement's, unless it has a goal. */
  public double[] command(Measurement measurement, double seconds) {
    return navigator.steer(
        measurement.state(), measurement.orders(), measurement.command(), seconds);
  }

  /** The base's x, y or yaw, from where it was at the first tick. */
  public double pose(int axis) {
    return navigator.pose[axis];
  }

  public Unmet unmet() {
    return unmet;
  }

  /** After the planner's tick. It also puts the held joints' loads into the body's terms. */
  public void update(Measurement measurement, double seconds, References references) {
    Orders orders = measurement.orders();
    posture.update(orders, body, seconds, references);
    unmet = posture.unmet;
    double step = omega * seconds;
    references.hold =
        Vectors.towards(references.hold, posture.isActive() ? 1 : 0, HOLD_SPEED * step);
    bearLoads(measurement.drives(), step, references);

    // A walker has its steps to balance by, and its heels to spare its ankles.
    boolean strained =
        references.support == Support.STANDING && (references.recovering || isAtAStop());
    strain = strained ? MEMORY : Math.max(0, strain - step);
    for (int axis = 0; axis < 2; axis++) {
      double asked = orZero(orders.lean(axis));
      double safe = strained ? 0 : Vectors.clamp(asked, -MOST_LEAN, MOST_LEAN);
      references.tilt[axis] = Vectors.towards(references.tilt[axis], safe, LEAN_SPEED * step);
      unmet = isShort(asked, references.tilt[axis], safe, MOST_LEAN) ? Unmet.LEAN : unmet;
    }
    double height = body.pendulum.height;
    double asked = orZero(orders.lower());
    double safe = strained ? 0 : Vectors.clamp(asked, 0, MOST_LOWER * height);
    references.lower = Vectors.towards(references.lower, safe, LOWER_SPEED * height * step);
    unmet = isShort(asked, references.lower, safe, MOST_LOWER * height) ? Unmet.LOWER : unmet;
  }

  private static double orZero(double order) {
    return Double.isNaN(order) ? 0 : order;
  }

  /** Whether an order is missed by a twentieth of its range, and not because it is under way. */
  private boolean isShort(double asked, double now, double safe, double range) {
    return Math.abs(asked - now) > range / 20 && (strain > 0 || safe != asked);
  }

  private boolean isAtAStop() {
    for (Foot foot : body.feet) {
      for (int i : foot.movers) {
        double angle = body.state.q[i];
        double room = Math.min(angle - ranges[i].lower(), ranges[i].upper() - angle);
        if (room < RESERVE && body.roles.isDriven(i)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Integral action, in proportion to the stiffness that the task and the drive give a joint. */
  private void bearLoads(Drives drives, double step, References references) {
    for (int i : posture.joints) {
      double stiffness =
          postureStiffness * body.terms.mass[i * body.terms.size() + i]
              + (drives.servoed ? gains.stiffness(i - JOINTS, drives) : 0);
      boolean learning = posture.isActive() && !references.recovering;
      double error = learning ? posture.pose.q[i] - body.state.q[i] : 0;
      double most = references.hold > 0 ? MOST_LOAD * torqueLimits[i - JOINTS] : 0;
      loads[i] = Vectors.clamp(loads[i] + LOAD_RATE * step * stiffness * error, -most, most);
      body.terms.force[i] += references.hold * loads[i];
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    navigator.exchange(snapshot);
    posture.exchange(snapshot);
    snapshot.exchange(loads);
    strain = snapshot.exchange(strain);
  }
}
