package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The joints' rotors and damping, and four rows for each: its two stops, its dry friction, and its
 * motor's speed limit.
 */
final class JointForces {
  private record Rows(JointRow lower, JointRow upper, JointRow dry, JointRow speed) {
    static Rows on(int coordinate) {
      return new Rows(
          new JointRow(coordinate, 1),
          new JointRow(coordinate, -1),
          new JointRow(coordinate, 1),
          new JointRow(coordinate, 1));
    }
  }

  /** The shares by which a rotor's inertia, and a joint's friction, vary about their figures. */
  private static final double ROTOR_SPREAD = 0.3;

  private static final double FRICTION_SPREAD = 0.6;

  private final JointSettings[] joints;
  private final Rows[] rows;
  private final double[] limits;
  private final double[] rotors;
  private final double[] dry;
  private final double[] damping;
  private final double[] modelDamping;

  /** Takes each joint's torque limit. */
  JointForces(WholeBodyModel model, SpatialSetup setup, Scenario scenario, double[] limits) {
    joints = Gearing.jointNames(model).stream().map(setup::joint).toArray(JointSettings[]::new);
    this.limits = limits;
    rows = new Rows[joints.length];
    Arrays.setAll(rows, j -> Rows.on(JOINTS + j));
    modelDamping = dampingIn(model);
    double noLoadSpeed = scenario.hardware().get(HardwareFigure.NO_LOAD_SPEED);
    rotors = draw(scenario, HardwareFigure.ROTOR_INERTIA, ROTOR_SPREAD);
    dry = draw(scenario, HardwareFigure.DRY_FRICTION, FRICTION_SPREAD);
    damping = draw(scenario, HardwareFigure.VISCOUS_FRICTION, FRICTION_SPREAD);
    for (int j = 0; j < joints.length; j++) {
      dry[j] += joints[j].friction();
      damping[j] += joints[j].damping();
      rows[j].dry().target = dry[j] > 0 ? 0 : Double.NEGATIVE_INFINITY;
      rows[j].speed().target =
          limits[j] > 0 ? -noLoadSpeed * joints[j].speedLimit() : Double.NEGATIVE_INFINITY;
    }
  }

  List<JointRow> rows() {
    return Arrays.stream(rows)
        .flatMap(each -> Stream.of(each.lower(), each.upper(), each.dry(), each.speed()))
        .toList();
  }

  /** A figure for each joint, in proportion to its torque limit where it has one. */
  private double[] draw(Scenario scenario, HardwareFigure figure, double spread) {
    double[] values = scenario.hardware().draw(figure, scenario.seed(), limits.length, 1, spread);
    Arrays.setAll(values, j -> Double.isFinite(limits[j]) ? values[j] * limits[j] : 0);
    return values;
  }

  /** By joint: ∂h/∂v of the model's own dampers, such as a ball joint's. The rest is even in v. */
  private static double[] dampingIn(WholeBodyModel model) {
    RobotState state = new RobotState(model);
    WholeBodyTerms terms = WholeBodyTerms.forTicks(model, List.of());
    double[] damping = new double[terms.size() - JOINTS];
    for (int j = 0; j < damping.length; j++) {
      state.v[JOINTS + j] = 1;
      model.evaluate(state, terms);
      double forwards = terms.force[JOINTS + j];
      state.v[JOINTS + j] = -1;
      model.evaluate(state, terms);
      state.v[JOINTS + j] = 0;
      damping[j] = Math.max(0, forwards - terms.force[JOINTS + j]) / 2;
    }
    return damping;
  }

  /**
   * Damping is taken at the step's end, (D + Δt b) Δv = −Δt (h + b v), so light links are stable.
   */
  void apply(RobotState state, WholeBodyTerms terms, double seconds) {
    for (int j = 0; j < joints.length; j++) {
      int i = JOINTS + j;
      Range range = joints[j].range();
      terms.mass[i * terms.size() + i] += rotors[j] + seconds * (damping[j] + modelDamping[j]);
      terms.force[i] += damping[j] * state.v[i];
      rows[j].lower().target = ImpulseSolver.closingRate(state.q[i] - range.lower(), seconds);
      rows[j].upper().target = ImpulseSolver.closingRate(range.upper() - state.q[i], seconds);
      rows[j].dry().most = seconds * dry[j];
      rows[j].dry().least = -seconds * dry[j];
    }
  }

  /**
   * Past its no-load speed a motor is a generator: it gives up its torque, and then brakes with up
   * to its limit.
   *
   * @param velocity what the step would end with, without contacts
   * @param torque by joint, what the drives give
   */
  void limitSpeeds(double[] velocity, double[] torque, double seconds) {
    for (int j = 0; j < joints.length; j++) {
      JointRow row = rows[j].speed();
      row.sign = -Math.copySign(1, velocity[JOINTS + j]);
      row.most = Math.max(0, seconds * (limits[j] - row.sign * torque[j]));
    }
  }
}
