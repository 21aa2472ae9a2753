package gaitsmith.runtime.wholebody;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.ServoGains;
import gaitsmith.runtime.internal.SkylineMatrix;
import gaitsmith.runtime.internal.SparseCholesky;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.plan.Motion;
import gaitsmith.runtime.plan.References;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;

/**
 * Gives each joint's own loop its target and gains. A leg's targets put its foot on its reference,
 * with the base where it is predicted to be: one step of resolved-rate inverse kinematics. The
 * leg's own errors are then corrected in its drives, and only the base's go round the wire.
 */
public final class ServoTargets {
  /** In squared heights: damps the inverse near a straight knee (Wampler, 1986). */
  private static final double SINGULARITY_DAMPING = 3e-4;

  /** In radians and rad/s: the furthest that a target is from the joint. */
  private static final double MOST_ANGLE_ERROR = 0.25;

  private static final double MOST_SPEED_ERROR = 4;

  /** Outside the legs, the share of its speed that a joint may keep. The rest is damped. */
  private static final double POSTURE_SPEED = 0.5;

  /** Outside the legs the gains are this share, loose enough for arms to swing. */
  private static final double POSTURE_SHARE = 0.25;

  /** One leg's least squares, for a change of its angles and one of its speeds. */
  private static final class LegInverse {
    final int[] joints;
    final SkylineMatrix normal;
    final SparseCholesky cholesky;
    final double[] row;
    final double[] angles;
    final double[] speeds;

    LegInverse(int[] joints) {
      this.joints = joints;
      normal = new SkylineMatrix(joints.length);
      cholesky = new SparseCholesky(joints.length);
      row = new double[joints.length];
      angles = new double[joints.length];
      speeds = new double[joints.length];
    }

    void begin(double damping) {
      normal.clear();
      Arrays.fill(angles, 0);
      Arrays.fill(speeds, 0);
      for (int a = 0; a < joints.length; a++) {
        normal.add(a, a, damping);
      }
    }

    /** Asks that {@link #row} remove these errors. */
    void addRow(double error, double rateError, double weight) {
      for (int a = 0; a < joints.length; a++) {
        for (int b = 0; b <= a && row[a] != 0; b++) {
          normal.add(a, b, weight * row[a] * row[b]);
        }
      }
      Vectors.addScaled(weight * error, row, angles);
      Vectors.addScaled(weight * rateError, row, speeds);
    }

    void solve() {
      cholesky.factor(normal, 0);
      cholesky.solve(angles);
      cholesky.solve(speeds);
    }
  }

  private final Body body;
  private final Limb[] limbs;
  private final ServoGains gains;

  private final RowBlock loops;
  private final LegInverse[] legs;

  /** Takes the body in its standing pose. */
  public ServoTargets(SpatialSetup setup, Body body, Limb[] limbs) {
    this.body = body;
    this.limbs = limbs;
    WholeBodyModel model = body.terms.model();
    gains =
        new ServoGains(
            model, body.state, setup.torqueLimits(model), setup.get(GaitSetting.SERVO_RATE));

    loops = body.terms.loops();
    legs = Arrays.stream(body.feet).map(this::inverseFor).toArray(LegInverse[]::new);
  }

  private LegInverse inverseFor(Foot foot) {
    return new LegInverse(
        Arrays.stream(foot.movers)
            .filter(i -> body.isInLeg(i) && !body.roles.isStiff(i))
            .toArray());
  }

  /** Fills in the command's targets and gains. It must have its acceleration. */
  public void write(References references, Drives drives, JointCommand command) {
    RobotState state = body.state;
    // The targets are for the middle of the tick in which they are held.
    double lead = drives.period / 2;
    for (int i = JOINTS; i < state.q.length; i++) {
      int joint = i - JOINTS;
      command.v[joint] = state.v[i] + lead * command.acceleration[i];
      command.q[joint] = state.q[i] + lead * state.v[i];
      if (!body.isInLeg(i)) {
        Motion swing = references.swings[i];
        command.q[joint] +=
            limit(references.posture[i] + swing.value - state.q[i], MOST_ANGLE_ERROR);
        double share = POSTURE_SHARE + (1 - POSTURE_SHARE) * references.hold;
        command.kp[joint] = share * gains.stiffness(joint, drives);
        command.kd[joint] = Math.sqrt(share) * gains.damping(joint, drives);
        command.v[joint] = swing.rate + POSTURE_SPEED * (command.v[joint] - swing.rate);
      }
    }
    for (int side = 0; side < legs.length; side++) {
      LegInverse leg = legs[side];
      solve(limbs[side], leg);
      // A loaded leg must give force and not position, so it is only damped.
      boolean loaded = limbs[side].isOnFloor();
      for (int a = 0; a < leg.joints.length; a++) {
        int joint = leg.joints[a] - JOINTS;
        command.q[joint] += limit(leg.angles[a], MOST_ANGLE_ERROR);
        command.v[joint] += limit(leg.speeds[a], MOST_SPEED_ERROR);
        command.kp[joint] = loaded ? 0 : gains.stiffness(joint, drives);
        command.kd[joint] = gains.damping(joint, drives);
      }
    }
    for (int joint = 0; joint < command.q.length; joint++) {
      keepInRange(joint, command);
    }
  }

  /** No target is beyond a stop, or faster towards it than the QP would allow. */
  private void keepInRange(int joint, JointCommand command) {
    Range range = body.ranges[JOINTS + joint];
    double angle = Vectors.clamp(command.q[joint], range.lower(), range.upper());
    double horizon = WholeBodyProgram.RANGE_HORIZON;
    command.q[joint] = angle;
    command.v[joint] =
        Vectors.clamp(
            command.v[joint],
            2 * (range.lower() - angle) / horizon,
            2 * (range.upper() - angle) / horizon);
  }

  private static double limit(double value, double most) {
    return Vectors.clamp(value, -most, most);
  }

  private void solve(Limb limb, LegInverse leg) {
    Foot foot = limb.foot;
    double height = body.pendulum.height;
    leg.begin(SINGULARITY_DAMPING * height * height);
    for (int axis = 0; axis < 3; axis++) {
      for (int a = 0; a < leg.joints.length; a++) {
        leg.row[a] = foot.centre.jacobian(axis, leg.joints[a]);
      }
      leg.addRow(limb.error[axis], limb.rateError[axis], 1);
    }
    for (int axis = 0; axis < 3; axis++) {
      double[] about = limb.contact.axes[axis];
      for (int a = 0; a < leg.joints.length; a++) {
        leg.row[a] = foot.frame.angularJacobian(about, leg.joints[a]);
      }
      leg.addRow(
          limb.error[ANGULAR + axis],
          limb.rateError[ANGULAR + axis],
          foot.turns[axis] ? Limb.FOOT_ARC * Limb.FOOT_ARC * height * height : 0);
    }
    for (int k = 0; k < loops.size(); k++) {
      for (int a = 0; a < leg.joints.length; a++) {
        leg.row[a] = loops.jacobian(k, leg.joints[a]);
      }
      leg.addRow(0, 0, SpatialTasks.RIGID);
    }
    leg.solve();
  }
}
