package gaitsmith.design.internal;

import gaitsmith.runtime.body.Pendulum;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.spatial.GaitOutput;
import gaitsmith.runtime.spatial.SpatialGait;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Optimises a 3D walker's step, and writes it as the gait that a planner follows. */
public final class SpatialSearch {
  /** A description keeps this many digits of each number. */
  private static final MathContext DIGITS = new MathContext(6);

  /**
   * Where the optimiser ended.
   *
   * @param unmet the conditions that the gait misses, if any
   * @param work the joints' positive work, over weight × distance
   * @param effort the RMS of ‖τ‖ at the joints, over weight × the straight-legged centre of mass's
   *     height
   */
  public record Result(
      SpatialGait gait, double work, double effort, int iterations, List<String> unmet) {}

  private final SpatialBiped biped;

  /**
   * Studies a walker.
   *
   * @throws IllegalArgumentException if no gait can be designed for such a robot
   */
  public SpatialSearch(WholeBodyModel model, SpatialSetup setup) {
    biped = new SpatialBiped(model, setup);
  }

  /** Whether the soles are flat and no ankle rolls them, so that a gait stands on their edges. */
  public boolean standsOnEdges() {
    return biped.edge > 0;
  }

  /** The cheapest step at a speed, on a floor with this coefficient of friction. */
  public Result run(double speed, double friction) {
    SpatialProgram program = new SpatialProgram(biped, speed, friction);
    Optimiser.Solution solution =
        Optimiser.minimise(program, new double[program.step(new double[0]).size]);
    SpatialStep step = program.step(solution.x());
    double[][] inputs = program.inputs(solution.x());
    SpatialLoads loads = program.loads;
    Pendulum pendulum = biped.body.pendulum;
    List<Double> places = new ArrayList<>();
    List<double[]> balance = new ArrayList<>();
    double power = 0;
    double squares = 0;
    double needed = 0;
    for (int k = 0; k < inputs.length && solution.feasible(); k++) {
      SpatialProgram.Node node = program.nodes.get(k);
      program.moveTo(node, inputs[k]);
      for (int j = 0; j < loads.given.length; j++) {
        double tau = loads.given[j];
        power +=
            node.share(step) * Math.max(0, tau * program.motion.state.v[RobotState.JOINTS + j]);
        squares += node.share(step) * tau * tau;
      }
      double load = loads.force[2];
      needed = Math.max(needed, program.margins.shear() / load);
      if (node.onBoth()) {
        needed = Math.max(needed, program.margins.toeShear() / loads.toeForce[2]);
      } else {
        biped.body.moveTo(program.motion.state);
        places.add(node.place());
        balance.add(
            new double[] {
              pendulum.capture[0],
              pendulum.capture[1],
              -loads.moment[1] / load,
              loads.moment[0] / load
            });
      }
    }
    SpatialGait gait =
        new SpatialGait(
            speed,
            round(needed),
            complete(step.both, Map.of()),
            complete(step.single, fit(places, balance)));
    return new Result(
        gait,
        power / (biped.weight * speed),
        Math.sqrt(squares) / (biped.weight * biped.straightHeight),
        solution.iterations(),
        solution.unmet());
  }

  /** The Béziers nearest to the capture point and the centre of pressure, by least squares. */
  private static Map<String, Bezier> fit(List<Double> places, List<double[]> values) {
    int count = SpatialStep.COEFFICIENTS;
    DMatrixRMaj basis = new DMatrixRMaj(places.size(), count);
    for (int j = 0; j < count; j++) {
      double[] unit = new double[count];
      unit[j] = 1;
      for (int i = 0; i < places.size(); i++) {
        basis.set(i, j, Bezier.of(unit).value(places.get(i)));
      }
    }
    DMatrixRMaj fitted = new DMatrixRMaj(count, GaitOutput.BALANCE.size());
    if (!places.isEmpty()) {
      CommonOps_DDRM.solve(basis, new DMatrixRMaj(values.toArray(double[][]::new)), fitted);
    }
    Map<String, Bezier> curves = new LinkedHashMap<>();
    for (int k = 0; k < fitted.numCols; k++) {
      curves.put(
          GaitOutput.BALANCE.get(k).key(),
          Bezier.of(CommonOps_DDRM.extractColumn(fitted, k, null).data));
    }
    return curves;
  }

  /** One part of the step with more curves, and with the joints' for a step on the right foot. */
  private Gait complete(Gait part, Map<String, Bezier> more) {
    Map<String, Bezier> curves = new LinkedHashMap<>(part.curves());
    List<String> names = biped.model.coordinates();
    double[] posture = biped.standing.q;
    for (Swing swing : biped.swings) {
      Bezier partner = part.curve(GaitOutput.jointKey(Leg.LEFT, names.get(swing.partner())));
      curves.put(
          GaitOutput.jointKey(Leg.RIGHT, names.get(swing.coordinate())),
          new Bezier(
              partner.coefficients().stream()
                  .map(
                      c ->
                          posture[swing.coordinate()]
                              + swing.sign() * (c - posture[swing.partner()]))
                  .toList()));
    }
    curves.putAll(more);
    curves.replaceAll(
        (name, curve) ->
            new Bezier(curve.coefficients().stream().map(SpatialSearch::round).toList()));
    return new Gait(round(part.phaseStart()), round(part.phaseEnd()), curves);
  }

  private static double round(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }
}
