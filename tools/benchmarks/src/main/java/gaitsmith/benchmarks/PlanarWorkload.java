package gaitsmith.benchmarks;

import gaitsmith.models.FiveLinkSlip;
import gaitsmith.models.Rabbit;
import gaitsmith.models.SevenLinkSlip;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * A few milliseconds of ticks or of simulation. It uses only the released API, so that it runs
 * against any version's jars. Each returns a number that both versions must agree on.
 */
public final class PlanarWorkload {
  private static final int PASSES = 8;
  private static final int STEPS = 10;

  /** What an app's sensors give at one tick. */
  record Tick(Leg leg, double[] q, double[] v) {}

  private PlanarWorkload() {}

  /** Takes a bundled walker's name, and {@code tick} or {@code simulation}. */
  public static DoubleSupplier of(String walker, String work) {
    return switch (walker) {
      case "five-link-slip" -> of(new FiveLinkSlip(), FiveLinkSlip.setup(), work);
      case "seven-link-slip" -> of(new SevenLinkSlip(), SevenLinkSlip.setup(), work);
      case "rabbit" -> of(new Rabbit(), Rabbit.setup(), work);
      default -> throw new IllegalArgumentException("no walker " + walker);
    };
  }

  private static DoubleSupplier of(WalkingModel model, Setup setup, String work) {
    return switch (work) {
      case "tick" -> ticks(model, setup);
      case "simulation" -> walks(model, setup);
      default -> throw new IllegalArgumentException("no work " + work);
    };
  }

  private static DoubleSupplier walks(WalkingModel model, Setup setup) {
    Simulator simulator = new Simulator(model, setup);
    return () -> simulator.walk(STEPS).time();
  }

  private static DoubleSupplier ticks(WalkingModel model, Setup setup) {
    Tick[] ticks = record(model.copy(), setup);
    WalkingController controller = new WalkingController(model, setup);
    controller.warmUp();
    double[] torque = new double[model.actuators().size()];
    return () -> {
      double sum = 0;
      for (int pass = 0; pass < PASSES; pass++) {
        for (Tick tick : ticks) {
          Status status = controller.compute(tick.leg(), tick.q(), tick.v(), torque);
          if (status != Status.OK) {
            throw new IllegalStateException("a tick ended " + status);
          }
          sum += Math.abs(torque[0]);
        }
      }
      return sum / (PASSES * ticks.length);
    };
  }

  /** Two steps at 1 kHz. */
  static Tick[] record(WalkingModel model, Setup setup) {
    List<Tick> ticks = new ArrayList<>();
    new Simulator(model, setup, SimulationSettings.defaults().withSampleInterval(0.001))
        .walk(
            2,
            sample -> {
              Leg leg = sample.step() == 1 ? Leg.LEFT : Leg.RIGHT;
              Tick tick = new Tick(leg, sample.q(), sample.v());
              if (leg == Leg.RIGHT) {
                model.swapLegs(sample.q(), tick.q());
                model.swapLegs(sample.v(), tick.v());
              }
              ticks.add(tick);
            });
    return ticks.toArray(Tick[]::new);
  }
}
