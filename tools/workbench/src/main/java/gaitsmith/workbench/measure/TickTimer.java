package gaitsmith.workbench.measure;

import com.sun.management.ThreadMXBean;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.spatial.BaseNoise;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Hardware;
import gaitsmith.runtime.sim.spatial.HardwareFigure;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Times a walker's whole control tick, by running it again on the samples of a simulated walk. */
public final class TickTimer {
  private static final int WARM_UP_TICKS = 100_000;
  private static final long MEASURING_NANOS = 1_500_000_000L;

  /** In units of height · ω, and of 1 / ω: a stroll of some twenty steps. */
  private static final double SPEED = 0.2;

  private static final double DURATION = 28;

  private static final double ICE = 0.1;

  private TickTimer() {}

  /** A planar walker's tick, along two steps at 1 kHz. */
  public static ModelTimer.Timing time(WalkingModel model, Setup setup) {
    WalkingController controller = new WalkingController(model, setup);
    double[] torque = new double[model.actuators().size()];
    List<Runnable> ticks = new ArrayList<>();
    new Simulator(model, setup, SimulationSettings.defaults().withSampleInterval(0.001))
        .walk(
            2,
            sample -> {
              Leg leg = sample.step() == 1 ? Leg.LEFT : Leg.RIGHT;
              double[] q = sample.q();
              double[] v = sample.v();
              if (leg == Leg.RIGHT) {
                model.swapLegs(sample.q(), q);
                model.swapLegs(sample.v(), v);
              }
              ticks.add(() -> controller.compute(leg, q, v, torque));
            });
    return measure(controller::reset, ticks, torque);
  }

  /** A tick in 3D, with its checks and its state estimator, along {@link #walk}. */
  public static ModelTimer.Timing time(WholeBodyModel model, SpatialSetup setup) {
    Supervisor supervisor = Supervisor.of(model, setup);
    double[] torque = new double[model.actuators().size()];
    List<Runnable> ticks = new ArrayList<>();
    samples(model, setup).forEach(sample -> ticks.add(() -> supervisor.tick(sample, torque)));
    return measure(supervisor::reset, ticks, torque);
  }

  /**
   * It stands, walks on a dry floor and then as far on ice. Its sensors are noisy, and its drives
   * are late, measure their torques and close their own loops, so no part of a tick is idle.
   */
  public static Scenario walk(SpatialSetup setup) {
    double speed = SPEED * setup.get(GaitSetting.HEIGHT) * setup.omega();
    double seconds = DURATION / setup.omega();
    return Scenario.of(Command.stand(seconds / 20), new Command(seconds, speed, 0, 0))
        .withRegion(
            Region.across(
                speed * seconds / 2, Double.POSITIVE_INFINITY, new CoulombFloor(ICE, ICE)))
        .withSettings(SimulationSettings.defaults().withNoise(new Noise(2e-4, 0.02, 0, 0)))
        .withBaseNoise(new BaseNoise(0, 0, 1e-3, 0.01, 0.1, 0.03))
        .withHardware(
            Hardware.IDEAL
                .with(HardwareFigure.DELAY, Hardware.REAL.get(HardwareFigure.DELAY))
                .with(HardwareFigure.TORQUE_SENSORS, 1)
                .with(HardwareFigure.SERVOS, 1));
  }

  /** What the robot's own sensors read at each tick of {@link #walk}. */
  public static List<Sensors> samples(WholeBodyModel model, SpatialSetup setup) {
    Supervisor supervisor = Supervisor.of(model, setup);
    List<Sensors> samples = new ArrayList<>();
    OnBoard.ServoProgram recording =
        (sensors, command) -> {
          Sensors copy = new Sensors(model);
          copy.set(sensors);
          samples.add(copy);
          return supervisor.tick(sensors, command);
        };
    OnBoard.withServos(model, setup, supervisor, recording).walk(walk(setup), tick -> {});
    return samples;
  }

  /** The median tick, in the best pass over the walk. */
  private static ModelTimer.Timing measure(Runnable reset, List<Runnable> ticks, double[] torque) {
    if (ticks.isEmpty()) {
      throw new IllegalArgumentException("the walk ended before its first tick");
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] nanos = new long[ticks.size()];
    double best = Double.POSITIVE_INFINITY;
    double bytes = Double.POSITIVE_INFINITY;
    long start = System.nanoTime();
    for (long done = 0;
        done < WARM_UP_TICKS || System.nanoTime() - start < MEASURING_NANOS;
        done += nanos.length) {
      reset.run();
      long bytesBefore = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < nanos.length; i++) {
        long before = System.nanoTime();
        ticks.get(i).run();
        nanos[i] = System.nanoTime() - before;
      }
      long allocated = threads.getCurrentThreadAllocatedBytes() - bytesBefore;
      bytes = Math.min(bytes, (double) allocated / nanos.length);
      Arrays.sort(nanos);
      best = Math.min(best, (double) nanos[nanos.length / 2]);
    }
    return new ModelTimer.Timing("tick", best, bytes, Vectors.allFinite(torque));
  }
}
