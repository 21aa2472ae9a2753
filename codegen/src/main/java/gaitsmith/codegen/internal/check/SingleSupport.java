package gaitsmith.codegen.internal.check;

import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Numbers;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A standing robot that leans over one foot, with both feet in place and its trunk upright. It
 * finds the pose by damped least squares, within the joints' ranges.
 */
final class SingleSupport {
  private static final int ITERATIONS = 40;

  /**
   * Beside the centre of mass, the weights of what is held, and of a sole's roll, which a leg may
   * lack.
   */
  private static final double HELD = 30;

  private static final double ROLLING = 0.05;

  /** The same for its height, which may give. */
  private static final double SINKING = 0.3;

  /** In heights for each radian: the damping of a step. */
  private static final double DAMPING = 0.03;

  /** In radians or metres: a joint this near a stop is on it. */
  private static final double AT_STOP = 1e-6;

  /** In heights: a centre of mass this near the sole is over it. */
  private static final double NEAR = 0.005;

  /** In radians: a sole that is tilted further stands on its edge. */
  private static final double ON_EDGE = 0.05;

  private final WholeBodyModel model;
  private final SpatialSetup setup;
  private final Leg leg;
  private final WholeBodyTerms start;
  private final WholeBodyTerms terms;
  private final RobotState state;
  private final List<Integer> moving = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> errors = new ArrayList<>();

  SingleSupport(WholeBodyModel model, SpatialSetup setup, RobotState standing, Leg leg) {
    this.model = model;
    this.setup = setup;
    this.leg = leg;
    start = new WholeBodyTerms(model);
    terms = new WholeBodyTerms(model);
    state = new RobotState(model);
    state.set(standing);
    model.evaluate(state, start);
    model.evaluate(state, terms);
    IntStream.range(0, terms.size())
        .filter(
            i ->
                moves(sole(terms, Leg.LEFT), i)
                    || moves(sole(terms, Leg.RIGHT), i)
                    || moves(terms.loops(), i))
        .forEach(moving::add);
    for (int i = 0; i < ITERATIONS; i++) {
      step();
    }
  }

  private static boolean moves(RowBlock block, int coordinate) {
    return IntStream.range(0, block.size()).anyMatch(row -> block.jacobian(row, coordinate) != 0);
  }

  /**
   * In rad/s: the most that any motor can turn a joint of this leg, against the joint's own losses
   * and within its speed limit. Infinite if the leg has no motor.
   */
  double topSpeed() {
    double[] torques = new Gearing(model).jointLimits(setup.torqueLimits(model));
    return IntStream.range(RobotState.JOINTS, terms.size())
        .filter(i -> moves(sole(start, leg), i) && torques[i - RobotState.JOINTS] > 0)
        .mapToDouble(
            i -> {
              JointSettings joint = setup.joint(model.coordinates().get(i));
              double spare = torques[i - RobotState.JOINTS] - joint.friction();
              return spare > 0 ? Math.min(joint.speedLimit(), spare / joint.damping()) : 0;
            })
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private FrameRows sole(WholeBodyTerms of, Leg side) {
    return of.frame(setup.sole(side).frame());
  }

  /** From the centre of mass to the middle of the sole, along x or y. */
  private double gap(int axis) {
    FrameRows frame = sole(start, leg);
    Sole.Point middle = setup.sole(leg).centre();
    return frame.value(axis)
        + frame.rotation(axis, 0) * middle.x()
        + frame.rotation(axis, 1) * middle.y()
        - terms.centreOfMass().value(axis);
  }

  private void step() {
    double height = setup.get(GaitSetting.HEIGHT);
    rows.clear();
    errors.clear();
    for (int axis = 0; axis < 3; axis++) {
      double lost = start.centreOfMass().value(axis) - terms.centreOfMass().value(axis);
      add(terms.centreOfMass(), axis, axis < 2 ? gap(axis) : lost, axis < 2 ? 1 : SINKING);
      for (Leg side : Leg.values()) {
        add(
            sole(terms, side),
            axis,
            sole(start, side).value(axis) - sole(terms, side).value(axis),
            HELD);
        add(
            sole(terms, side),
            FrameRows.ANGULAR + axis,
            turn(setup.sole(side).frame())[axis],
            (axis == 0 ? ROLLING : 1) * height);
      }
      add(
          terms.frame(setup.trunk()),
          FrameRows.ANGULAR + axis,
          turn(setup.trunk())[axis],
          HELD * height);
    }
    IntStream.range(0, terms.loops().size())
        .forEach(row -> add(terms.loops(), row, -terms.loops().value(row), HELD));
    for (int k = 0; k < moving.size(); k++) {
      rows.add(new double[moving.size()]);
      rows.get(rows.size() - 1)[k] = DAMPING * height;
      errors.add(0.0);
    }
    RealVector change =
        new QRDecomposition(MatrixUtils.createRealMatrix(rows.toArray(double[][]::new)))
            .getSolver()
            .solve(new ArrayRealVector(errors.toArray(Double[]::new)));
    IntStream.range(0, moving.size()).forEach(k -> state.v[moving.get(k)] = change.getEntry(k));
    state.advance(0.5);
    Arrays.fill(state.v, 0);
    for (int i = RobotState.JOINTS; i < terms.size(); i++) {
      state.q[i] = Math.max(range(i).lower(), Math.min(range(i).upper(), state.q[i]));
    }
    model.evaluate(state, terms);
  }

  /** A joint that has come to a stop stays there. */
  private void add(RowBlock block, int row, double error, double weight) {
    rows.add(
        moving.stream()
            .mapToDouble(i -> isAtStop(i) ? 0 : weight * block.jacobian(row, i))
            .toArray());
    errors.add(weight * error);
  }

  /** What turns a frame back to how it stood. */
  private double[] turn(String frame) {
    double[] wanted = new double[9];
    double[] turn = new double[3];
    start.frame(frame).rotation(wanted);
    terms.frame(frame).turnTo(wanted, turn);
    return turn;
  }

  private Range range(int coordinate) {
    return setup.joint(model.coordinates().get(coordinate)).range();
  }

  private boolean isAtStop(int coordinate) {
    return Math.min(
            state.q[coordinate] - range(coordinate).lower(),
            range(coordinate).upper() - state.q[coordinate])
        < AT_STOP;
  }

  /** What keeps it from standing there, in words; empty if nothing does. */
  Optional<String> obstacle() {
    List<String> stops =
        moving.stream().filter(this::isAtStop).map(model.coordinates()::get).toList();
    String cause =
        stops.isEmpty()
            ? "its legs' joints cannot shift it sideways"
            : "the range of " + Names.some(stops) + " ends";
    double shortfall = Math.abs(gap(1)) - setup.sole(leg).halfWidth();
    if (shortfall > NEAR * setup.get(GaitSetting.HEIGHT)) {
      return Optional.of(
          Numbers.format(
              "%s, with the centre of mass %.0f mm short of the sole", cause, 1000 * shortfall));
    }
    if (!stops.isEmpty() && Math.abs(turn(setup.sole(leg).frame())[0]) > ON_EDGE) {
      return Optional.of(cause + ", and the sole tips onto its edge");
    }
    return model.loops().isEmpty() ? weakestMotor() : Optional.empty();
  }

  /** With the whole weight on that foot, B u = h − Jᵀ W, whose base's rows give the wrench W. */
  private Optional<String> weakestMotor() {
    int size = terms.size();
    RealMatrix transposed = MatrixUtils.createRealMatrix(size, FrameRows.ROWS);
    RealMatrix input = MatrixUtils.createRealMatrix(size, terms.inputs());
    for (int i = 0; i < size; i++) {
      for (int row = 0; row < FrameRows.ROWS; row++) {
        transposed.setEntry(i, row, sole(terms, leg).jacobian(row, i));
      }
      input.setRow(
          i, Arrays.copyOfRange(terms.input, i * terms.inputs(), (i + 1) * terms.inputs()));
    }
    RealVector force = new ArrayRealVector(terms.force);
    RealVector wrench =
        solve(
            transposed.getSubMatrix(0, RobotState.JOINTS - 1, 0, FrameRows.ROWS - 1),
            force.getSubVector(0, RobotState.JOINTS));
    RealVector torque = solve(input, force.subtract(transposed.operate(wrench)));
    IntToDoubleFunction limit = motor -> setup.torqueLimit(model.actuators().get(motor));
    return IntStream.range(0, terms.inputs())
        .boxed()
        .filter(motor -> Math.abs(torque.getEntry(motor)) > limit.applyAsDouble(motor))
        .max(
            Comparator.comparingDouble(
                motor -> Math.abs(torque.getEntry(motor)) / limit.applyAsDouble(motor)))
        .map(
            motor ->
                Numbers.format(
                    "motor %s needs %.3g N·m, and its limit is %.3g",
                    Names.quote(model.actuators().get(motor)),
                    Math.abs(torque.getEntry(motor)),
                    limit.applyAsDouble(motor)));
  }

  private static RealVector solve(RealMatrix matrix, RealVector wanted) {
    return new SingularValueDecomposition(matrix).getSolver().solve(wanted);
  }

  /** The joints between the trunk and that foot that no motor drives. */
  List<String> idleJoints() {
    int motors = terms.inputs();
    return IntStream.range(RobotState.JOINTS, terms.size())
        .filter(i -> moves(sole(terms, leg), i) && !moves(terms.loops(), i))
        .filter(
            i ->
                Arrays.stream(terms.input, i * motors, (i + 1) * motors)
                    .allMatch(entry -> entry == 0))
        .mapToObj(model.coordinates()::get)
        .toList();
  }
}
