package gaitsmith.design.internal;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.JointSettings;

/** Inverse dynamics in 3D: the floor's wrenches and the motors' torques that a motion needs. */
final class SpatialLoads {
  /** In world axes: on the planted sole, with the moment about its middle; and on the other toe. */
  final double[] force = new double[3];

  final double[] moment = new double[3];
  final double[] toeForce = new double[3];

  /** By motor. */
  final double[] torque;

  /** By joint: what it needs, and what the motors give it. They differ where there is no motor. */
  final double[] needed;

  final double[] given;
  final JointSettings[] joints;

  private final SpatialBiped biped;
  private final SpatialMotion motion;
  private final WholeBodyTerms terms;
  private final RowBlock momentum;
  private final RowBlock centreOfMass;
  private final Gearing gearing;
  private final double[] tau;
  private final double[] centre = new double[3];
  private final double[] toe = new double[3];

  SpatialLoads(SpatialBiped biped, SpatialMotion motion) {
    this.biped = biped;
    this.motion = motion;
    terms = biped.body.terms;
    momentum = terms.momentum();
    centreOfMass = terms.centreOfMass();
    gearing = new Gearing(biped.model);
    joints =
        biped.model.coordinates().stream().map(biped.setup::joint).toArray(JointSettings[]::new);
    tau = new double[terms.size()];
    torque = new double[terms.inputs()];
    needed = new double[gearing.joints()];
    given = new double[gearing.joints()];
  }

  /**
   * Follows the motion.
   *
   * @param share of the floor's force that is on the trailing toe
   * @param brace 0 if the two feet's forces are parallel, and 1 if they meet as the legs do
   */
  void update(double share, double brace) {
    double[] a = motion.acceleration;
    for (int axis = 0; axis < 3; axis++) {
      force[axis] = momentum.acceleration(axis, a) + (axis == 2 ? biped.weight : 0);
      centre[axis] = centreOfMass.value(axis);
      toe[axis] = axis == 2 ? 0 : motion.toe.position(axis);
    }
    for (int axis = 0; axis < 3; axis++) {
      double squeeze = brace * (1 - share) * force[2] * toe[axis] / biped.height;
      toeForce[axis] = share * (force[axis] - squeeze);
    }
    for (int axis = 0; axis < 3; axis++) {
      moment[axis] =
          momentum.acceleration(ANGULAR + axis, a)
              + Vectors.cross(axis, centre, force)
              - Vectors.cross(axis, toe, toeForce);
    }
    Vectors.addScaled(-1, toeForce, force);
    int size = tau.length;
    for (int i = JOINTS; i < size; i++) {
      double speed = motion.state.v[i];
      tau[i] =
          terms.force[i]
              + joints[i].damping() * speed
              + joints[i].friction() * JointSettings.slidingSign(speed);
      for (int j = 0; j < size; j++) {
        tau[i] += terms.mass[i * size + j] * a[j];
      }
    }
    apply(0, motion.stance, force);
    apply(1, motion.toe, toeForce);
    FrameRows sole = biped.body.feet[0].frame;
    for (int axis = 0; axis < 3; axis++) {
      sole.addJacobianRow(ANGULAR + axis, -moment[axis], tau, 0);
    }
    System.arraycopy(tau, JOINTS, needed, 0, needed.length);
    gearing.toMotors(needed, torque);
    gearing.toJoints(torque, given);
  }

  /** A force on the floor under the centre of a sphere. */
  private void apply(int side, PointRows point, double[] load) {
    FrameRows frame = biped.body.feet[side].frame;
    double[] arm = point.arm.clone();
    arm[2] -= biped.body.feet[side].sole.radius();
    for (int axis = 0; axis < 3; axis++) {
      frame.addJacobianRow(axis, -load[axis], tau, 0);
      frame.addJacobianRow(ANGULAR + axis, -Vectors.cross(axis, arm, load), tau, 0);
    }
  }
}
