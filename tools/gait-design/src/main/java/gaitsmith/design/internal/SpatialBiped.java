package gaitsmith.design.internal;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.body.JointRoles;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.terrain.Surface;
import gaitsmith.runtime.wholebody.StandingPose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What the design of a gait must know of a 3D walker, found in its standing pose. */
final class SpatialBiped {
  /** In radians, the step of the search for a straight knee. */
  private static final double SCAN = 0.002;

  /** A joint, the angle at which its leg is straight, and the way that it bends from there. */
  record Knee(int coordinate, double straight, double sign) {
    double bend(double[] q) {
      return sign * (q[coordinate] - straight);
    }
  }

  final WholeBodyModel model;
  final SpatialSetup setup;
  final Body body;
  final RobotState standing;
  final double height;
  final double weight;
  final List<Swing> swings;
  final List<Knee> knees = new ArrayList<>();

  /** The joints that the feet, the trunk and the centre of mass leave free. */
  final List<Integer> free = new ArrayList<>();

  /** Of the centre of mass with every joint at zero: the unit of length in a gait's effort. */
  final double straightHeight;

  /**
   * How far inwards of a sole's middle the gait stands. A sole that its leg cannot roll leans with
   * the leg, onto its inner edge in a wide step, and the controller measures from there.
   */
  final double edge;

  /** Between the places on which the feet stand, as the controller usually has it. */
  final double width;

  private final boolean[] moving;

  /**
   * Works on its own copy of the model.
   *
   * @throws IllegalArgumentException if no gait can be designed for such a robot
   */
  SpatialBiped(WholeBodyModel given, SpatialSetup setup) {
    setup.requireFits(given);
    if (!given.loops().isEmpty()) {
      throw new IllegalArgumentException(
          "a gait cannot be designed for a robot with closed loops; it walks without one");
    }
    model = given.copy();
    this.setup = setup;
    JointRoles roles = new JointRoles(model, setup);
    standing = StandingPose.of(model, setup, roles);
    body = new Body(model, setup, roles, standing);
    height = setup.get(GaitSetting.HEIGHT);
    weight = body.pendulum.mass() * setup.gravity();
    swings = Swing.find(body);
    Foot left = body.feet[0];
    edge = left.turns[0] ? 0 : left.sole.halfWidth();
    double asked = setup.get(GaitSetting.WIDTH);
    double reached = left.position[1] - body.feet[1].position[1];
    width = edge > 0 ? Math.max(asked, reached) : asked;
    IntStream.range(JOINTS, standing.q.length).forEach(free::add);
    for (Foot foot : body.feet) {
      findLeg(foot);
    }
    moving = new boolean[standing.q.length];
    IntStream.range(JOINTS, moving.length).forEach(i -> moving[i] = !free.contains(i));
    swings.forEach(swing -> moving[swing.coordinate()] = true);
    body.moveTo(new RobotState(model));
    straightHeight =
        body.pendulum.centre[2]
            - Math.min(
                body.feet[0].clearance(Surface.LEVEL), body.feet[1].clearance(Surface.LEVEL));
  }

  /** A goal's value, or what stands in for it. */
  double goal(GaitGoal goal, double otherwise) {
    return setup.goals().values().getOrDefault(goal, otherwise);
  }

  /** Whether a gait moves a joint. */
  boolean moves(int joint) {
    return moving[joint];
  }

  /** How far a sole's toe is from its middle. A foot that cannot pitch has no toe to roll on. */
  double toe() {
    return body.feet[1].reach[0];
  }

  /** Picks as many joints as the foot has rows, the best placed first, and finds their knee. */
  private void findLeg(Foot foot) {
    int[] rows =
        IntStream.range(0, 6).filter(k -> k < ANGULAR || foot.turns[k - ANGULAR]).toArray();
    List<Integer> leg = new ArrayList<>();
    while (leg.size() < rows.length) {
      leg.add(
          free.stream()
              .filter(i -> body.isInLeg(i) && foot.isMovedBy(i) && !body.roles.isStiff(i))
              .max(Comparator.comparingDouble(i -> volume(foot, rows, leg, i)))
              .orElseThrow(() -> new IllegalArgumentException("a leg needs three joints")));
      free.removeAll(leg);
    }
    DMatrixRMaj inverse = jacobian(foot, rows, leg);
    CommonOps_DDRM.invert(inverse);
    // The knee is the joint that moves most when the foot is lifted.
    int place =
        IntStream.range(0, rows.length)
            .boxed()
            .max(Comparator.comparingDouble(k -> Math.abs(inverse.get(k, 2))))
            .orElseThrow();
    int knee = leg.get(place);
    double sign = Math.signum(inverse.get(place, 2));
    double bent = CommonOps_DDRM.det(jacobian(foot, rows, leg));
    RobotState pose = new RobotState(model);
    pose.set(standing);
    for (double turned = 0; turned < Math.PI; turned += SCAN) {
      pose.q[knee] = standing.q[knee] - sign * turned;
      body.moveTo(pose);
      if (CommonOps_DDRM.det(jacobian(foot, rows, leg)) * bent <= 0) {
        knees.add(new Knee(knee, pose.q[knee], sign));
        break;
      }
    }
    body.moveTo(standing);
  }

  /** det JᵀJ, over the joints that were picked and one more. */
  private static double volume(Foot foot, int[] rows, List<Integer> picked, int next) {
    List<Integer> joints = new ArrayList<>(picked);
    joints.add(next);
    DMatrixRMaj columns = jacobian(foot, rows, joints);
    return CommonOps_DDRM.det(CommonOps_DDRM.multTransA(columns, columns, null));
  }

  private static DMatrixRMaj jacobian(Foot foot, int[] rows, List<Integer> joints) {
    return new DMatrixRMaj(
        Arrays.stream(rows)
            .mapToObj(
                row -> joints.stream().mapToDouble(i -> foot.frame.jacobian(row, i)).toArray())
            .toArray(double[][]::new));
  }
}
