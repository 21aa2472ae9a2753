package gaitsmith.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.benchmarks.PlanarWorkload.Tick;
import gaitsmith.models.FiveLinkSlip;
import gaitsmith.models.SevenLinkSlip;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import java.util.Arrays;
import java.util.List;

/** In a fresh JVM: the first control tick, the spread of warm ones, and a simulation's speed. */
final class TickProbe {
  private static final int TICKS = 2_000_000;
  private static final int STEPS = 50;
  private static final int WALKS = 61;

  private TickProbe() {}

  /** Takes five-link or seven-link, and prints JSON. */
  public static void main(String[] args) {
    boolean five = args[0].equals("five-link");
    WalkingModel model = five ? new FiveLinkSlip() : new SevenLinkSlip();
    Setup setup = five ? FiveLinkSlip.setup() : SevenLinkSlip.setup();
    ObjectNode json = new ObjectMapper().createObjectNode();
    WalkingController controller = new WalkingController(model, setup);
    double[] torque = new double[model.actuators().size()];
    double[] q = setup.start().orElseThrow().q();
    double[] v = setup.start().orElseThrow().v();
    long start = System.nanoTime();
    controller.compute(Leg.LEFT, q, v, torque);
    json.put("first", System.nanoTime() - start);
    start = System.nanoTime();
    controller.warmUp();
    json.put("warmUp", System.nanoTime() - start);
    timeWalks(model, setup, json);
    timeTicks(controller, PlanarWorkload.record(model, setup), torque, json);
    System.out.println(json);
  }

  private static void timeTicks(
      WalkingController controller, Tick[] ticks, double[] torque, ObjectNode json) {
    long[] nanos = new long[TICKS];
    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < TICKS; i++) {
        nanos[i] = timed(controller, ticks[i % ticks.length], torque);
      }
    }
    Arrays.sort(nanos);
    json.put("p50", nanos[TICKS / 2])
        .put("p99", nanos[TICKS - TICKS / 100])
        .put("p9999", nanos[TICKS - TICKS / 10_000]);
  }

  private static long timed(WalkingController controller, Tick tick, double[] torque) {
    long start = System.nanoTime();
    Status status = controller.compute(tick.leg(), tick.q(), tick.v(), torque);
    long nanos = System.nanoTime() - start;
    if (status != Status.OK) {
      throw new IllegalStateException("a tick ended " + status);
    }
    return nanos;
  }

  private static void timeWalks(WalkingModel model, Setup setup, ObjectNode json) {
    Simulator simulator = new Simulator(model, setup);
    double[] factors = new double[WALKS];
    for (int i = 0; i < WALKS; i++) {
      long start = System.nanoTime();
      factors[i] = simulator.walk(STEPS).time() * 1e9 / (System.nanoTime() - start);
    }
    json.put("firstWalk", factors[0]);
    Arrays.sort(factors, WALKS / 2, WALKS);
    json.put("realTime", factors[3 * WALKS / 4]);
    List<Step> exact =
        new Simulator(model, setup, SimulationSettings.defaults().withTolerance(1e-13))
            .walk(STEPS)
            .steps();
    json.put(
        "stepTimeError",
        simulator.walk(STEPS).steps().stream()
            .mapToDouble(step -> Math.abs(step.time() - exact.get(step.number() - 1).time()))
            .max()
            .orElseThrow());
  }
}
