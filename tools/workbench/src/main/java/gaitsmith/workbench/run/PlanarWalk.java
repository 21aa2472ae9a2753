package gaitsmith.workbench.run;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Indicators;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Violation;
import gaitsmith.runtime.sim.WalkListener;
import gaitsmith.runtime.sim.WalkResult;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A simulated walk in the plane. */
public record PlanarWalk(
    RobotDescription walker,
    SimulationSettings settings,
    WalkResult result,
    Findings findings,
    Figures figures)
    implements Run {

  /**
   * Follows the walk that a function makes with the listener that it is given.
   *
   * @throws InputException if it is completed before one of its pushes
   */
  public static PlanarWalk run(
      RobotDescription walker,
      SimulationSettings settings,
      Function<WalkListener, WalkResult> walk,
      Follower follower) {
    WalkingModel model = (WalkingModel) walker.compile();
    Setup setup = walker.setup();
    PlanarChannels channels = new PlanarChannels(model, setup);
    Meter meter =
        new Meter(
            model,
            name -> setup.torqueLimits().getOrDefault(name, Double.POSITIVE_INFINITY),
            name -> setup.speedLimits().getOrDefault(name, Double.POSITIVE_INFINITY),
            channels.weight(),
            channels.height());
    WalkResult result =
        walk.apply(
            new WalkListener() {
              @Override
              public void sample(Sample sample) {
                Row row = channels.read(sample);
                meter.accept(row);
                follower.accept(row);
              }

              @Override
              public void violation(Violation violation) {
                follower.trouble();
              }
            });
    channels.startIfUnread().ifPresent(follower::accept);
    if (result.completed()) {
      Findings.requireReached(settings.pushes(), result.time());
    }
    Findings findings = Findings.of(result);
    return new PlanarWalk(walker, settings, result, findings, meter.before(findings.fall()));
  }

  @Override
  public List<Push> pushes() {
    return settings.pushes();
  }

  /** The result's, but the peaks of torque and of force stop where a fall began. */
  public Indicators indicators() {
    Indicators whole = result.indicators();
    if (result.completed()) {
      return whole;
    }
    boolean pointFeet = Double.isNaN(whole.rearmostPressure());
    return new Indicators(
        whole.meanAbsSlipError(),
        extreme(Extremes::least, "sigma_min"),
        whole.minClosedLoopSigma(),
        whole.minSlipDecouplingNorm(),
        figures.largest(Duty::peakTorque),
        extreme(Extremes::least, "lambda_n"),
        extreme(Extremes::greatest, "force_ratio"),
        pointFeet ? Double.NaN : extreme(Extremes::least, "centre_of_pressure"),
        pointFeet ? Double.NaN : extreme(Extremes::greatest, "centre_of_pressure"));
  }

  private double extreme(BiFunction<Extremes, String, Optional<Row>> which, String column) {
    return which.apply(figures.extremes(), column).map(row -> row.get(column)).orElse(Double.NaN);
  }
}
