package gaitsmith.runtime.wholebody;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.body.JointRoles;
import gaitsmith.runtime.control.Allocator;
import gaitsmith.runtime.control.ConstrainedAllocator;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Limits;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Tasks;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.plan.Heading;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.terrain.Surface;
import java.util.Arrays;

/**
 * Inverse kinematics for standing: a trunk at its pitch that faces +x, and level soles on either
 * side of the centre of mass. Only the legs leave their postures.
 */
public final class StandingPose {

  private static final int ITERATIONS = 100;

  /** A joint keeps this share of its range clear at each end. */
  private static final double MARGIN = 0.03;

  /** In radians or metres, the most that a joint moves in one iteration. */
  private static final double STRIDE = 0.1;

  /** In heights, the gap of a loop that counts as closed; and its weight beside the feet. */
  private static final double CLOSED = 1e-9;

  private static final double LOOP_WEIGHT = 100;

  private final SpatialSetup setup;
  private final JointRoles roles;
  private final RobotState state;
  private final Allocator allocator;
  private final WholeBodyTerms terms;
  private final int size;
  private final double height;
  private final Tasks tasks;
  private final Limits limits;

  private StandingPose(WholeBodyModel model, SpatialSetup setup, JointRoles roles) {
    this.roles = roles;
    this.setup = setup;
    state = new RobotState(model);
    terms = new WholeBodyTerms(model);
    size = terms.size();
    height = setup.get(GaitSetting.HEIGHT);
    tasks = new Tasks(size + terms.loops().size() + 20, size);
    limits = new Limits(size, size);
    allocator = new ConstrainedAllocator(limits);
  }

  /** The pose, at rest, with the lowest point of its soles on the floor z = 0. */
  public static RobotState of(WholeBodyModel model, SpatialSetup setup, JointRoles roles) {
    return new StandingPose(model, setup, roles).solve();
  }

  /** The middle of a joint's range, without its margins. */
  static Range inner(Range range) {
    double span = range.upper() - range.lower();
    double margin = MARGIN * Math.min(span, Math.PI);
    return new Range(range.lower() + margin, range.upper() - margin);
  }

  private RobotState solve() {
    for (int i = JOINTS; i < size; i++) {
      Range range = inner(joint(i).range());
      state.q[i] = Vectors.clamp(joint(i).posture(), range.lower(), range.upper());
    }
    terms.model().evaluate(state, terms);
    closeLoops();
    double[] posture = state.q.clone();
    Foot[] feet = findFeet();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      if (iteration == ITERATIONS / 2) {
        // Which turns a leg can make depends on its pose, which is now nearly right.
        closeLoops();
        feet = findFeet();
      }
      tasks.clear();
      addAttitude(
          terms.frame(setup.trunk()),
          setup.get(GaitSetting.TORSO_PITCH),
          new boolean[] {true, true, true},
          100);
      for (Foot foot : feet) {
        addFoot(foot);
      }
      for (int i = 0; i < size; i++) {
        addCoordinate(i, posture[i], feet[0].isMovedBy(i) || feet[1].isMovedBy(i));
      }
      move(0.5);
    }
    closeLoops();
    Arrays.fill(state.v, 0);
    feet[0].update();
    feet[1].update();

    state.setPosition(
        -terms.centreOfMass().value(0),
        -terms.centreOfMass().value(1),
        state.q[2] - Math.min(feet[0].clearance(Surface.LEVEL), feet[1].clearance(Surface.LEVEL)));
    return state;
  }

  private Foot[] findFeet() {
    return new Foot[] {
      new Foot(terms, setup, roles, Leg.LEFT), new Foot(terms, setup, roles, Leg.RIGHT)
    };
  }

  /** Assembles the pose with the least motion of its joints. */
  private void closeLoops() {
    for (int iteration = 0; widestLoop() >= 0; iteration++) {
      if (iteration == ITERATIONS) {
        throw new IllegalArgumentException(
            "loop '"
                + terms.model().loops().get(widestLoop())
                + "' cannot be closed from the joints' postures, within their limits");
      }
      tasks.clear();
      for (int i = 0; i < size; i++) {
        addCoordinate(i, state.q[i], true);
      }
      move(1);
    }
  }

  /** The loop that is furthest open, or −1 if all are closed. */
  private int widestLoop() {
    int widest = -1;
    double most = CLOSED * height;
    for (int row = 0; row < terms.loops().size(); row++) {
      if (Math.abs(terms.loops().value(row)) > most) {
        most = Math.abs(terms.loops().value(row));
        widest = row / 3;
      }
    }
    return widest;
  }

  /** Adds the loops to the tasks, and takes a share of the step that meets them. */
  private void move(double share) {
    for (int i = 0; i < terms.loops().size(); i++) {
      double[] row = new double[1 + size];
      terms.loops().addJacobianRow(i, 1, row, 1);
      tasks.add(row, -terms.loops().value(i), LOOP_WEIGHT);
    }
    if (!allocator.solve(tasks, state.v).hasTorque()) {
      throw new IllegalArgumentException("no standing pose was found");
    }
    state.advance(share);
    terms.model().evaluate(state, terms);
  }

  private JointSettings joint(int coordinate) {
    return setup.joint(terms.model().coordinates().get(coordinate));
  }

  private void addFoot(Foot foot) {
    FrameRows frame = terms.frame(foot.sole.frame());
    PointRows centre = new PointRows(frame);
    centre.place(foot.sole.centre().x(), foot.sole.centre().y(), foot.sole.radius());
    double width = Math.max(setup.get(GaitSetting.WIDTH), setup.narrowestStance());
    double[] wanted = {0, foot.side * width / 2, foot.sole.radius() - height};
    for (int axis = 0; axis < 3; axis++) {
      double[] row = new double[1 + size];
      centre.addJacobianRow(axis, 1, row, 1);
      terms.centreOfMass().addJacobianRow(axis, -1, row, 1);
      tasks.add(row, wanted[axis] + terms.centreOfMass().value(axis) - centre.position(axis), 1);
    }
    addAttitude(frame, 0, foot.turns, 1);
  }

  private void addAttitude(FrameRows frame, double pitch, boolean[] axes, double weight) {
    double[] wanted = new double[9];
    new Heading().rotation(pitch, wanted);
    double[] turn = new double[3];
    frame.turnTo(wanted, turn);
    for (int axis = 0; axis < 3; axis++) {
      double[] row = new double[1 + size];
      frame.addJacobianRow(ANGULAR + axis, 1, row, 1);
      tasks.add(row, turn[axis], axes[axis] ? weight * height * height : 0);
    }
  }

  private void addCoordinate(int i, double posture, boolean inLeg) {
    double[] row = new double[1 + size];
    row[1 + i] = 1;
    tasks.add(row, i < JOINTS ? 0 : 0.01 * (posture - state.q[i]), 1e-4 * height * height);
    if (i >= JOINTS && inLeg && !roles.isStiff(i)) {
      Range range = inner(joint(i).range());
      limits.set(
          i,
          row,
          Math.max(-STRIDE, range.lower() - state.q[i]),
          Math.min(STRIDE, range.upper() - state.q[i]));
    } else if (i >= JOINTS || i < RobotState.ANGULAR) {
      limits.set(i, row, 0, 0);
    }
  }
}
