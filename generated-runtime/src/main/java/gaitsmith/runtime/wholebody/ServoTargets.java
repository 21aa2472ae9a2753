package gaitsmith.runtime.wholebody;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.ServoGains;
import gaitsmith.runtime.internal.TaskMatrix;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.TaskKernel;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.plan.Motion;
import gaitsmith.runtime.plan.References;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.terrain.ContactFrame;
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

  private static final double[][] WORLD = new ContactFrame().axes;

  private final Body body;
  private final Limb[] limbs;
  private final ServoGains gains;

  private final int loopRows;

  /** By leg: the joints that move its foot alone, and are not stiff. */
  private final int[][] legs;

  /** Their least squares; its loads, and its answers, for a change of the angles and the speeds. */
  private final TaskMatrix inverse;

  private final double[] errors;
  private final double[] rateErrors;
  private final double[] angles;
  private final double[] speeds;

  /** Takes the body in its standing pose. */
  public ServoTargets(SpatialSetup setup, Body body, Limb[] limbs) {
    this.body = body;
    this.limbs = limbs;
    WholeBodyModel model = body.terms.model();
    gains =
        new ServoGains(
            model, body.state, setup.torqueLimits(model), setup.get(GaitSetting.SERVO_RATE));

    loopRows = body.terms.loops().size();
    legs = Arrays.stream(body.feet).map(this::ownJoints).toArray(int[][]::new);
    inverse =
        new TaskMatrix(
            body.terms,
            TaskKernel.Layout.legs(body.feet[0].sole.frame(), body.feet[1].sole.frame(), JOINTS));
    double height = body.pendulum.height;
    Arrays.fill(inverse.diagonal, Double.POSITIVE_INFINITY);
    Arrays.stream(legs)
        .flatMapToInt(Arrays::stream)
        .forEach(i -> inverse.diagonal[i] = SINGULARITY_DAMPING * height * height);
    errors = inverse.newLoads();
    rateErrors = inverse.newLoads();
    angles = new double[body.terms.size()];
    speeds = new double[body.terms.size()];
  }

  private int[] ownJoints(Foot foot) {
    return Arrays.stream(foot.movers)
        .filter(i -> body.isInLeg(i) && !body.roles.isStiff(i))
        .toArray();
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
    solveLegs();
    for (int side = 0; side < legs.length; side++) {
      // A loaded leg must give force and not position, so it is only damped.
      boolean loaded = limbs[side].isOnFloor();
      for (int i : legs[side]) {
        int joint = i - JOINTS;
        command.q[joint] += limit(angles[i], MOST_ANGLE_ERROR);
        command.v[joint] += limit(speeds[i], MOST_SPEED_ERROR);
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
    double perGap = 2 / WholeBodyProgram.RANGE_HORIZON;
    command.q[joint] = angle;
    command.v[joint] =
        Vectors.clamp(
            command.v[joint], perGap * (range.lower() - angle), perGap * (range.upper() - angle));
  }

  private static double limit(double value, double most) {
    return Vectors.clamp(value, -most, most);
  }

  private void solveLegs() {
    inverse.clear();
    Arrays.fill(errors, 0);
    Arrays.fill(rateErrors, 0);
    for (Limb limb : limbs) {
      addFoot(limb);
    }
    for (int k = 0; k < loopRows; k++) {
      inverse.weighRow(inverse.loopRow(k), SpatialTasks.RIGID);
    }
    inverse.factor();
    inverse.transposeTimes(errors, angles);
    inverse.solve(angles);
    inverse.transposeTimes(rateErrors, speeds);
    inverse.solve(speeds);
  }

  private void addFoot(Limb limb) {
    int side = limb.side;
    double[] arm = limb.foot.centre.arm;
    double arc = Limb.FOOT_ARC * body.pendulum.height;
    for (int axis = 0; axis < 3; axis++) {
      inverse.weighPoint(side, WORLD[axis], arm, 1);
      TaskMatrix.pullPoint(errors, side, WORLD[axis], arm, limb.error[axis]);
      TaskMatrix.pullPoint(rateErrors, side, WORLD[axis], arm, limb.rateError[axis]);
      double[] about = limb.contact.axes[axis];
      double weight = limb.foot.turns[axis] ? arc * arc : 0;
      inverse.weighTurn(side, about, weight);
      TaskMatrix.pullTurn(errors, side, about, weight * limb.error[ANGULAR + axis]);
      TaskMatrix.pullTurn(rateErrors, side, about, weight * limb.rateError[ANGULAR + axis]);
    }
  }
}
