package gaitsmith.runtime.sim;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Accuracy and disturbances of a simulation. Immutable: each {@code with} method returns a copy.
 */
public final class SimulationSettings {
  private double tolerance = 1e-8;
  private double stepTimeLimit = 20;
  private double sampleInterval = 0.005;
  private boolean mirroring;
  private int delay;
  private Noise noise = Noise.NONE;
  private List<Push> pushes = List.of();
  private Map<String, Double> plantParameters = Map.of();

  private SimulationSettings() {}

  /** Tolerance 1e-8, a sample every 5 ms, at most 20 s a step, and no disturbance. */
  public static SimulationSettings defaults() {
    return new SimulationSettings();
  }

  private SimulationSettings with(Consumer<SimulationSettings> change) {
    SimulationSettings copy = new SimulationSettings();
    copy.tolerance = tolerance;
    copy.stepTimeLimit = stepTimeLimit;
    copy.sampleInterval = sampleInterval;
    copy.mirroring = mirroring;
    copy.delay = delay;
    copy.noise = noise;
    copy.pushes = pushes;
    copy.plantParameters = plantParameters;
    change.accept(copy);
    return copy;
  }

  private static void requireWithin(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + most + ", not " + value);
    }
  }

  /** The integrator's absolute and relative tolerance. */
  public double tolerance() {
    return tolerance;
  }

  public SimulationSettings withTolerance(double value) {
    requireWithin("the tolerance", value, 1e-14, 1e-2);
    return with(copy -> copy.tolerance = value);
  }

  /** A step that lasts this many seconds has {@link Outcome#STALLED}. */
  public double stepTimeLimit() {
    return stepTimeLimit;
  }

  public SimulationSettings withStepTimeLimit(double seconds) {
    requireWithin("the time limit of a step", seconds, 1e-3, 1e4);
    return with(copy -> copy.stepTimeLimit = seconds);
  }

  /** Seconds between the samples that are checked for admissibility and given to a listener. */
  public double sampleInterval() {
    return sampleInterval;
  }

  public SimulationSettings withSampleInterval(double seconds) {
    requireWithin("the sample interval", seconds, 1e-5, 1e4);
    return with(copy -> copy.sampleInterval = seconds);
  }

  /**
   * Whether the legs exchange their names at each impact, so that every step is on the
   * description's stance leg, as a return map needs. Limits and pushes then follow the legs' roles.
   * By default they do not, and the legs take turns.
   */
  public boolean mirroring() {
    return mirroring;
  }

  public SimulationSettings withMirroring(boolean value) {
    return with(copy -> copy.mirroring = value);
  }

  /** Control ticks between a measurement and the torque computed from it. */
  public int delay() {
    return delay;
  }

  public SimulationSettings withDelay(int ticks) {
    requireWithin("the delay in ticks", ticks, 0, 10_000);
    return with(copy -> copy.delay = ticks);
  }

  public Noise noise() {
    return noise;
  }

  public SimulationSettings withNoise(Noise value) {
    return with(copy -> copy.noise = value);
  }

  public List<Push> pushes() {
    return pushes;
  }

  public SimulationSettings withPushes(List<Push> value) {
    return with(copy -> copy.pushes = List.copyOf(value));
  }

  /** Tunable parameters in which the simulated robot differs from the controller's model. */
  public Map<String, Double> plantParameters() {
    return plantParameters;
  }

  public SimulationSettings withPlantParameters(Map<String, Double> value) {
    return with(copy -> copy.plantParameters = Map.copyOf(value));
  }
}
