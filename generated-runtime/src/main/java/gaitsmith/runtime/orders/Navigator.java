package gaitsmith.runtime.orders;

import static gaitsmith.runtime.model.RobotState.ANGULAR;

import gaitsmith.runtime.control.Orders;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.plan.Heading;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;

/** Keeps the pose by odometry, and commands the velocity that leads to a goal. */
final class Navigator implements Stateful {
  /** In units of ω h, and for the turn of ω: an easy walk forwards, sideways and round. */
  private static final double[] FASTEST = {0.19, 0.07, 0.16};

  /** In units of ω: how fast a miss closes, which leaves a walker its few steps to follow. */
  private static final double CLOSING_RATE = 0.2;

  /** In units of ω: the filter that takes a step's sway out of the miss. */
  private static final double SMOOTHING_RATE = 0.8;

  /** In heights: nearer than this it faces as the goal does, and twice as far it faces the goal. */
  private static final double APPROACH = 0.6;

  /** In heights and radians: it stops within these, and sets off again beyond thrice them. */
  private static final double NEAR_PLACE = 0.05;

  private static final double NEAR_YAW = 0.025;
  private static final double RESTART = 3;

  /** The base's x, y and yaw, from where it was at the first tick. */
  final double[] pose = new double[3];

  private final double omega;
  private final double height;
  private final double[] origin = new double[2];
  private final Heading start = new Heading();
  private final Heading facing = new Heading();
  private final double[] miss = new double[3];
  private final double[] command = new double[3];
  private boolean started;
  private boolean travelling;

  Navigator(SpatialSetup setup) {
    omega = setup.omega();
    height = setup.get(GaitSetting.HEIGHT);
  }

  /** The velocity to walk at: the given one, unless there is a goal. */
  double[] steer(RobotState state, Orders orders, double[] given, double seconds) {
    if (!started) {
      System.arraycopy(state.q, 0, origin, 0, 2);
      start.setYaw(state.q[ANGULAR]);
      started = true;
    }
    pose[0] = start.between(0, state.q, origin);
    pose[1] = start.between(1, state.q, origin);
    pose[2] = Rotations.wrap(state.q[ANGULAR] - start.yaw());
    if (Double.isNaN(orders.goal(0) + orders.goal(1) + orders.goal(2))) {
      Arrays.fill(miss, 0);
      travelling = false;
      return given;
    }
    double blend = SMOOTHING_RATE * omega * seconds;
    miss[0] += blend * (orders.goal(0) - pose[0] - miss[0]);
    miss[1] += blend * (orders.goal(1) - pose[1] - miss[1]);
    miss[2] += blend * Rotations.wrap(orders.goal(2) - pose[2] - miss[2]);
    double distance = Math.hypot(miss[0], miss[1]) / height;
    double slack = travelling ? 1 : RESTART;
    travelling =
        distance > slack * NEAR_PLACE || Math.abs(Rotations.wrap(miss[2])) > slack * NEAR_YAW;
    Arrays.fill(command, 0);
    if (travelling) {
      approach(distance);
    }
    return command;
  }

  private void approach(double distance) {
    facing.setYaw(pose[2]);
    double forward = facing.along(0, miss) / height;
    double leftward = facing.along(1, miss) / height;
    double far = Vectors.clamp(distance / APPROACH - 1, 0, 1);
    double turn = far * Math.atan2(leftward, forward) + (1 - far) * Rotations.wrap(miss[2]);
    // It goes straight for the goal, and backs up no faster than it sidles.
    double pace = Math.hypot(forward / FASTEST[forward > 0 ? 0 : 1], leftward / FASTEST[1]);
    double rate = omega * Math.min(CLOSING_RATE, 1 / pace);
    command[0] = rate * forward * height;
    command[1] = rate * leftward * height;
    command[2] = omega * Vectors.clamp(CLOSING_RATE * turn, -FASTEST[2], FASTEST[2]);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(pose);
    snapshot.exchange(origin);
    snapshot.exchange(miss);
    start.exchange(snapshot);
    started = snapshot.exchange(started);
    travelling = snapshot.exchange(travelling);
  }
}
