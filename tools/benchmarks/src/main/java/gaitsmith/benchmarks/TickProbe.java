package gaitsmith.benchmarks;

import gaitsmith.models.FiveLinkSlip;
import gaitsmith.models.SevenLinkSlip;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;

/** In a fresh JVM: the first control tick, the spread of warm ones, and a simulation's speed. */
final class TickProbe {
  private static final int TICKS = 200_000;
  private static final int STEPS = 50;
  private static final int WARMING_WALKS = 60;

  /** What an app's sensors give at one tick. */
  private record Tick(Leg leg, double[] q, double[] v) {}

  private TickProbe() {}

  /** Takes the five-link's or the seven-link's FILE:BASE, and prints its row. */
  public static void main(String[] args) {
    Subject subject = Subject.parse(args[0]);
    boolean five = subject.label().equals("five-link");
    WalkingModel model = five ? new FiveLinkSlip() : new SevenLinkSlip();
    Setup setup = five ? FiveLinkSlip.setup() : SevenLinkSlip.setup();
    WalkingController controller = new WalkingController(model, setup);
    double[] torque = new double[model.actuators().size()];
    State start = setup.start().orElseThrow();
    double first =
        Turns.of(any -> controller.compute(Leg.LEFT, start.q(), start.v(), torque)).nanosPerCall(1);
    double warmUp = Turns.of(any -> controller.warmUp()).nanosPerCall(1);
    Tick[] ticks = record(model, setup);
    IntConsumer tick = number -> compute(controller, ticks[number % ticks.length], torque);
    List<Turns.Timing> timings;
    try (Peer pinocchio = Peer.pinocchio(subject, CheckedState.of(subject, model.coordinates()))) {
      timings = Turns.race(List.of(pinocchio.rival("forwardDynamics"), Turns.warm(Turns.of(tick))));
    }
    Table.row(
        subject.label(),
        Table.number(timings.get(1).nanos(), 0),
        Table.number(timings.get(1).ratio(), 2),
        Table.number(tail(tick), 1),
        Table.number(first / 1e6, 1),
        Table.number(warmUp / 1e6, 0),
        Table.number(timesRealTime(model, setup), 0) + "×",
        String.format(Locale.ROOT, "%.0e", stepTimeError(model, setup)));
  }

  /** The 99th percentile over the median, by the wall clock, which is the cheaper to read. */
  private static double tail(IntConsumer tick) {
    long[] nanos = new long[TICKS];
    for (int i = 0; i < TICKS; i++) {
      long start = System.nanoTime();
      tick.accept(i);
      nanos[i] = System.nanoTime() - start;
    }
    Arrays.sort(nanos);
    return (double) nanos[TICKS - TICKS / 100] / nanos[TICKS / 2];
  }

  private static void compute(WalkingController controller, Tick tick, double[] torque) {
    Status status = controller.compute(tick.leg(), tick.q(), tick.v(), torque);
    if (status != Status.OK) {
      throw new IllegalStateException("a tick ended " + status);
    }
  }

  private static double timesRealTime(WalkingModel model, Setup setup) {
    Simulator simulator = new Simulator(model, setup);
    Turns.Rival walks = Turns.of(any -> simulator.walk(STEPS));
    walks.nanosPerCall(WARMING_WALKS);
    return 1e9 * simulator.walk(STEPS).time() / Turns.race(List.of(walks)).get(0).nanos();
  }

  private static double stepTimeError(WalkingModel model, Setup setup) {
    List<Step> exact =
        new Simulator(model, setup, SimulationSettings.defaults().withTolerance(1e-13))
            .walk(STEPS)
            .steps();
    return new Simulator(model, setup)
        .walk(STEPS).steps().stream()
            .mapToDouble(step -> Math.abs(step.time() - exact.get(step.number() - 1).time()))
            .max()
            .orElseThrow();
  }

  /** Two steps at 1 kHz. */
  private static Tick[] record(WalkingModel model, Setup setup) {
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
