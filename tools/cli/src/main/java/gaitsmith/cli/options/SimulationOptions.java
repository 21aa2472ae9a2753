package gaitsmith.cli.options;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.SettingText;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that disturb a simulation. */
public final class SimulationOptions {
  @Option(
      names = "--delay",
      paramLabel = "TICKS",
      description = "Ticks from sensing to torque. Needs --control rate=HZ.")
  private int delay;

  @Option(
      names = "--noise",
      paramLabel = "q=S,v=S,force=S",
      description = "Standard deviations of sensor noise. Needs --control rate=HZ.")
  private @Nullable String noise;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The noise's seed (default: ${DEFAULT-VALUE}).")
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

  /** A simulator of the walker, disturbed as the options say. */
  public Simulator simulator(RobotDescription walker) {
    WalkingModel model = walker.compileWalker();
    return InputException.attributeTo(
        "the options", () -> new Simulator(model, walker.setup(), settings(model)));
  }

  private SimulationSettings settings(WalkingModel model) {
    SimulationSettings settings = SimulationSettings.defaults().withDelay(delay);
    if (noise != null) {
      Map<String, Double> levels =
          new SettingText("--noise", noise).numbers("key", List.of("q", "v", "force"));
      settings =
          settings.withNoise(
              new Noise(
                  levels.getOrDefault("q", 0.0),
                  levels.getOrDefault("v", 0.0),
                  levels.getOrDefault("force", 0.0),
                  seed));
    }
    if (plant != null) {
      settings =
          settings.withPlantParameters(
              new SettingText("--plant", plant).numbers("tunable parameter", model.parameters()));
    }
    return settings.withPushes(pushes.stream().flatMap(text -> push(text, model)).toList());
  }

  private static Stream<Push> push(String text, WalkingModel model) {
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
