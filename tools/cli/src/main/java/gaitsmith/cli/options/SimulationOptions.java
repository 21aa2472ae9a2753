package gaitsmith.cli.options;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.SettingText;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.spatial.BaseNoise;
import gaitsmith.runtime.sim.spatial.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that disturb a simulation. */
public final class SimulationOptions {
  private static final List<String> NOISE_KEYS = List.of("q", "v", "force");
  private static final List<String> SPATIAL_NOISE_KEYS =
      List.of(
          "q", "v", "force", "position", "velocity", "attitude", "gyro", "accelerometer", "bias");

  @Spec private @Nullable CommandSpec own;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--delay",
      paramLabel = "TICKS",
      description = "Ticks from sensing to torque. In the plane it needs --control rate=HZ.")
  private int delay;

  @Option(
      names = "--noise",
      paramLabel = "q=S,v=S,force=S",
      description =
          "Standard deviations of sensor noise. In the plane it needs --control rate=HZ. In 3D, q and v are the joints', and there are also position, velocity, attitude, gyro, accelerometer and bias.")
  private @Nullable String noise;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the noise and of --hardware (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--push",
      paramLabel = "time=T,duration=D,COORDINATE=F",
      description = "A force that the controller does not know of. May be repeated.")
  private List<String> pushes = new ArrayList<>();

  @Option(
      names = "--plant",
      paramLabel = "NAME=VALUE,...",
      description = "Tunable parameters of the robot, but not of its controller.")
  private @Nullable String plant;

  /** Refuses the first of these options that was given. */
  public void refuse(String cause) {
    Require.noneGiven(
        Objects.requireNonNull(own), Objects.requireNonNull(command), List.of(), cause);
  }

  /** A simulator of the walker, disturbed as the options say. */
  public Simulator simulator(RobotDescription walker) {
    WalkingModel model = walker.compileWalker();
    return InputException.attributeTo(
        "the options",
        () -> new Simulator(model, walker.setup(), settings(model, noiseLevels(NOISE_KEYS))));
  }

  /** A 3D walker's scenario, disturbed as the options say. */
  public Scenario disturb(Scenario scenario, RobotModel model) {
    Map<String, Double> levels = noiseLevels(SPATIAL_NOISE_KEYS);
    BaseNoise base =
        InputException.attributeTo(
            "--noise",
            () ->
                new BaseNoise(
                    levels.getOrDefault("position", 0.0),
                    levels.getOrDefault("velocity", 0.0),
                    levels.getOrDefault("attitude", 0.0),
                    levels.getOrDefault("gyro", 0.0),
                    levels.getOrDefault("accelerometer", 0.0),
                    levels.getOrDefault("bias", 0.0)));
    return scenario
        .withBaseNoise(base)
        .withSettings(InputException.attributeTo("the options", () -> settings(model, levels)));
  }

  private Map<String, Double> noiseLevels(List<String> keys) {
    return noise == null ? Map.of() : new SettingText("--noise", noise).numbers("key", keys);
  }

  private SimulationSettings settings(RobotModel model, Map<String, Double> levels) {
    // The seed also draws the hardware's errors, so it counts without noise.
    Noise seeded =
        new Noise(
            levels.getOrDefault("q", 0.0),
            levels.getOrDefault("v", 0.0),
            levels.getOrDefault("force", 0.0),
            seed);
    SimulationSettings settings = SimulationSettings.defaults().withDelay(delay).withNoise(seeded);
    if (plant != null) {
      settings =
          settings.withPlantParameters(
              new SettingText("--plant", plant).numbers("tunable parameter", model.parameters()));
    }
    return settings.withPushes(pushes.stream().flatMap(text -> push(text, model)).toList());
  }

  private static Stream<Push> push(String text, RobotModel model) {
    List<String> keys =
        Stream.concat(Stream.of("time", "duration"), model.coordinates().stream()).toList();
    Map<String, Double> forces = new SettingText("--push", text).numbers("key", keys);
    Double time = forces.remove("time");
    Double duration = forces.remove("duration");
    if (time == null || duration == null || forces.isEmpty()) {
      throw new InputException("--push", "give all three, as in time=2,duration=0.1,base_x=20");
    }
    return forces.entrySet().stream()
        .map(force -> new Push(time, duration, force.getKey(), force.getValue()));
  }
}
