package gaitsmith.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.workbench.measure.TickTimer;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** In a fresh JVM and in thread CPU time: a 3D walker's ticks, and its simulation's speed. */
final class SpatialTickProbe {
  private static final int WARM_UP_PASSES = 20;
  private static final int PASSES = 20;
  private static final int WALKS = 12;
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

  private SpatialTickProbe() {}

  /** Takes a description, and a file for its ticks' quadratic programs. Prints JSON. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    RobotDescription walker = RobotDescription.read(Path.of(args[0]));
    WholeBodyModel model = walker.compileSpatialWalker();
    SpatialSetup setup = walker.spatialSetup();
    Supervisor supervisor = Supervisor.of(model, setup);
    List<Sensors> samples = TickTimer.samples(model, setup);
    double[] torque = new double[model.actuators().size()];
    timeTicks(supervisor, samples, torque, WARM_UP_PASSES);
    long[] nanos = timeTicks(supervisor, samples, torque, PASSES);
    ObjectNode json = new ObjectMapper().createObjectNode();
    json.put("coordinates", model.coordinates().size());
    json.put("p50", nanos[nanos.length / 2]).put("p999", nanos[nanos.length - nanos.length / 1000]);
    json.put("realTime", timeWalks(model, setup));
    ProgramWriter.write(supervisor, samples, torque.length, Path.of(args[1]));
    System.out.println(json);
  }

  /** Every tick of every pass, sorted. */
  private static long[] timeTicks(
      Supervisor supervisor, List<Sensors> samples, double[] torque, int passes) {
    long[] nanos = new long[passes * samples.size()];
    for (int i = 0; i < nanos.length; i++) {
      if (i % samples.size() == 0) {
        supervisor.reset();
      }
      long start = CLOCK.getCurrentThreadCpuTime();
      boolean controlled = supervisor.tick(samples.get(i % samples.size()), torque).isControlled();
      nanos[i] = CLOCK.getCurrentThreadCpuTime() - start;
      if (!controlled) {
        throw new IllegalStateException("the walk was out of control at tick " + i);
      }
    }
    Arrays.sort(nanos);
    return nanos;
  }

  /** The median of the later walks. */
  private static double timeWalks(WholeBodyModel model, SpatialSetup setup) {
    SpatialSimulator simulator = new SpatialSimulator(model, setup);
    double[] factors = new double[WALKS];
    for (int i = 0; i < WALKS; i++) {
      long start = CLOCK.getCurrentThreadCpuTime();
      SpatialResult result = simulator.walk(TickTimer.walk(setup));
      factors[i] = result.time() * 1e9 / (CLOCK.getCurrentThreadCpuTime() - start);
    }
    Arrays.sort(factors, WALKS / 2, WALKS);
    return factors[3 * WALKS / 4];
  }
}
