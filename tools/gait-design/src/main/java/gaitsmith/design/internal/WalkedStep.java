package gaitsmith.design.internal;

import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;

/** A step of the gait that a setup already has, as the simulator walks it. */
final class WalkedStep implements Draft.Source {
  private static final SimulationSettings FINE =
      SimulationSettings.defaults().withSampleInterval(2e-4);

  /** One moment. */
  private record Moment(double[] q, double phase, double phaseRate, double slip) {}

  final Step step;

  private final List<Moment> moments = new ArrayList<>();

  /**
   * Walks it under continuous feedback, on the floor that it was designed for.
   *
   * @throws IllegalArgumentException if there is no gait, or it does not finish a step
   */
  WalkedStep(Biped biped, Setup given) {
    if (given.start().isEmpty()) {
      throw new IllegalArgumentException("there is no gait with these rows to start from");
    }
    Setup setup =
        given
            .withControl(ControlSettings.of(given.control().law()))
            .withTerrain(new Terrain(given.designFloor(), given.terrain().slope(), List.of()));
    WalkResult walk = new Simulator(biped.model, setup, FINE).walk(1, sample -> add(biped, sample));
    if (!walk.completed() || moments.size() < 2) {
      throw new IllegalArgumentException(
          "the gait to start from does not finish a step: " + walk.outcome().explanation());
    }
    step = walk.steps().get(0);
  }

  private void add(Biped biped, Sample sample) {
    double[] q = sample.q();
    StanceTerms terms = biped.terms(q, sample.v());
    if (moments.isEmpty() || terms.phase() > moments.get(moments.size() - 1).phase() + 1e-9) {
      moments.add(
          new Moment(q, terms.phase(), terms.phaseRate(), terms.rate[WalkerLayout.TANGENT]));
      biped.centre(q);
    }
  }

  @Override
  public Draft draw(Grid grid, Plan plan) {
    double[][] poses = new double[grid.points][moments.get(0).q().length];
    for (int i = 0; i < poses[0].length; i++) {
      int coordinate = i;
      double[] values = along(grid, moment -> moment.q()[coordinate]);
      for (int point = 0; point < grid.points; point++) {
        poses[point][i] = values[point];
      }
    }
    return new Draft(
        poses,
        along(grid, moment -> moment.phaseRate() * step.time() / span()),
        along(grid, moment -> moment.slip() * step.time() / step.length()),
        Bezier.MAX_COEFFICIENTS);
  }

  private double span() {
    return moments.get(moments.size() - 1).phase() - moments.get(0).phase();
  }

  /** A quantity at the grid's points. */
  private double[] along(Grid grid, ToDoubleFunction<Moment> quantity) {
    double first = moments.get(0).phase();
    UnivariateFunction curve =
        new LinearInterpolator()
            .interpolate(
                moments.stream().mapToDouble(moment -> (moment.phase() - first) / span()).toArray(),
                moments.stream().mapToDouble(quantity).toArray());
    return Arrays.stream(grid.progress).map(curve::value).toArray();
  }
}
