package gaitsmith.cli.options;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.SettingText;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Hardware;
import gaitsmith.runtime.sim.spatial.HardwareFigure;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.workbench.run.Grounds;
import gaitsmith.workbench.run.Schedules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of {@code walk} and {@code sweep} that are for a 3D walker alone. */
public final class SpatialOptions {
  private static final List<String> PATCH_KEYS =
      List.of("from_x", "to_x", "from_y", "to_y", "mu", "kinetic");

  /** In seconds: a day. */
  private static final int LONGEST = 86_400;

  @Spec private @Nullable CommandSpec own;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--speed",
      paramLabel = "V",
      description =
          "3D: forward, in m/s. If no motion is given, an easy walk for the robot's size.")
  private @Nullable String speed;

  @Option(names = "--sideways", paramLabel = "V", description = "3D: to the left, in m/s.")
  private @Nullable String sideways;

  @Option(
      names = "--turn",
      paramLabel = "RATE",
      description = "3D: to the left each second, in radians or as 20deg.")
  private @Nullable String turn;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "3D: how long to move (default: about 30 steps).")
  private @Nullable String duration;

  @Option(
      names = "--stop",
      negatable = true,
      description = "3D: stop at the end (default: yes, unless --steps is given).")
  private @Nullable Boolean stop;

  @Option(
      names = "--patch",
      paramLabel = "KEY=VALUE,...",
      description =
          "3D: another floor within a rectangle, with mu and any of kinetic, from_x, to_x, from_y and to_y. May be repeated.")
  private List<String> patches = new ArrayList<>();

  @Option(
      names = "--ground",
      paramLabel = "KIND,KEY=VALUE,...",
      description =
          "3D: a kerb, stairs, tiles or a ramp, such as stairs,height=0.1; or a height map, such as map.csv,cell=0.05.")
  private @Nullable String ground;

  @Option(names = "--seen", description = "3D: give the controller a noisy map of the ground.")
  private boolean seen;

  @Option(
      names = "--payload",
      paramLabel = "KG",
      description = "3D: a load on the trunk that the controller does not know of.")
  private @Nullable String payload;

  @Option(names = "--rate", paramLabel = "HZ", description = "3D: the control rate (default: 500).")
  private @Nullable String rate;

  @Mixin private WalkingOption walking = new WalkingOption();

  @Option(
      names = "--onboard",
      description =
          "3D: estimate the state from the encoders, the IMU and the feet's forces, as on a robot.")
  private boolean onBoard;

  @Option(
      names = "--hardware",
      paramLabel = "real,KEY=VALUE,...",
      description =
          "3D: late, sticky and weak motors and noisy sensors: 'real' or 'ideal', then any figures to change, such as real,delay=0.02. Implies --onboard.")
  private @Nullable String hardware;

  /** Whether the controller has only the robot's own sensors. */
  public boolean isOnBoard() {
    return onBoard || hardware != null;
  }

  /** Refuses the first of these options that was given, for a planar walker, but for some. */
  public void refuseFor(RobotDescription planar, List<String> but) {
    Require.noneGiven(
        Objects.requireNonNull(own),
        Objects.requireNonNull(command),
        but,
        "it is for walkers in 3D, and " + planar.name() + " is planar");
  }

  /** The value of --speed, if it was given. */
  public OptionalDouble speed() {
    return speed == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(new SettingText("--speed", speed).number());
  }

  /** --walking as it was written, for telling one run's from another's. */
  public String walking() {
    return walking.text();
  }

  /** The walker with the keys of --walking. */
  public RobotDescription apply(RobotDescription walker) {
    return walking.apply(walker);
  }

  /** The commands, the ground, the patches, the payload, the hardware and the rate. */
  public Scenario scenario(SpatialSetup setup, @Nullable Integer steps) {
    Scenario scenario =
        Schedules.around(motion(setup, steps), setup, stop != null ? stop : steps == null);
    scenario = scenario.withSeen(seen);
    if (ground != null) {
      scenario = scenario.withRelief(Grounds.read(new SettingText("--ground", ground), setup));
    }
    for (String patch : patches) {
      scenario = scenario.withRegion(InputException.attributeTo("--patch", () -> region(patch)));
    }
    if (payload != null) {
      scenario = with("--payload", payload, scenario::withPayload);
    }
    if (hardware != null) {
      Hardware chosen = hardware(hardware);
      Scenario ideal = scenario;
      scenario = InputException.attributeTo("--hardware", () -> ideal.withHardware(chosen));
    }
    return rate == null ? scenario : with("--rate", rate, scenario::withControlRate);
  }

  private Command motion(SpatialSetup setup, @Nullable Integer steps) {
    if (steps != null && duration != null) {
      throw new InputException("--duration", "give either it or --steps");
    }
    double seconds =
        steps != null
            ? Schedules.timeLimit(setup, steps)
            : number("--duration", duration, Schedules.usualDuration(setup));
    if (duration != null && !(seconds > 0 && seconds <= LONGEST)) {
      throw new InputException(
          "--duration", "must be above 0 and at most " + LONGEST + " s, not " + duration);
    }
    return new Command(
        seconds,
        number(
            "--speed", speed, sideways == null && turn == null ? Schedules.usualSpeed(setup) : 0),
        number("--sideways", sideways, 0),
        number("--turn", turn, 0),
        steps != null ? steps : 0);
  }

  private static double number(String option, @Nullable String text, double otherwise) {
    return text == null ? otherwise : new SettingText(option, text).number();
  }

  private static Scenario with(String option, String text, DoubleFunction<Scenario> change) {
    return InputException.attributeTo(
        option, () -> change.apply(new SettingText(option, text).number()));
  }

  /** Without a first word the figures change ideal hardware. */
  private static Hardware hardware(String text) {
    String[] parts = text.split(",", 2);
    String figures = text;
    Hardware chosen = Hardware.IDEAL;
    if (!parts[0].contains("=")) {
      chosen =
          switch (parts[0].strip()) {
            case "real" -> Hardware.REAL;
            case "ideal" -> Hardware.IDEAL;
            default ->
                throw new InputException(
                    "--hardware", Names.unknown("hardware", parts[0], List.of("ideal", "real")));
          };
      if (parts.length == 1) {
        return chosen;
      }
      figures = parts[1];
    }
    List<String> keys = Arrays.stream(HardwareFigure.values()).map(HardwareFigure::key).toList();
    Map<String, Double> given = new SettingText("--hardware", figures).numbers("figure", keys);
    for (HardwareFigure figure : HardwareFigure.values()) {
      Hardware before = chosen;
      double value = given.getOrDefault(figure.key(), before.get(figure));
      chosen = InputException.attributeTo("--hardware", () -> before.with(figure, value));
    }
    return chosen;
  }

  private static Region region(String text) {
    Map<String, Double> keys = new SettingText("--patch", text).numbers("key", PATCH_KEYS);
    Double mu = keys.get("mu");
    if (mu == null) {
      throw new InputException("--patch", "it needs 'mu', as in from_x=1,to_x=2,mu=0.05");
    }
    return new Region(
        range(keys, "x"), range(keys, "y"), new CoulombFloor(mu, keys.getOrDefault("kinetic", mu)));
  }

  private static Range range(Map<String, Double> keys, String axis) {
    double from = keys.getOrDefault("from_" + axis, Double.NEGATIVE_INFINITY);
    double to = keys.getOrDefault("to_" + axis, Double.POSITIVE_INFINITY);
    if (from >= to) {
      throw new InputException(
          "--patch", "'from_" + axis + "' must be less than 'to_" + axis + "'");
    }
    return new Range(from, to);
  }
}
