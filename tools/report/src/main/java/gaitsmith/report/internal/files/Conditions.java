package gaitsmith.report.internal.files;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.BaseNoise;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Hardware;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Relief;
import gaitsmith.runtime.sim.spatial.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What was done to a robot, as labels and words in the order to show. What was not is left out. */
public final class Conditions {
  /** A terrain with more patches is summed up. */
  private static final int MOST_PATCHES = 6;

  private Conditions() {}

  /** Of a planar walk. */
  public static Map<String, String> of(RobotDescription walker, SimulationSettings settings) {
    Setup setup = walker.setup();
    Map<String, String> facts = new LinkedHashMap<>();
    if (!walker.soles().isEmpty()) {
      facts.put("Floor", words(setup.terrain()));
    }
    addDisturbances(facts, settings, BaseNoise.NONE);
    if (!walker.actuators().isEmpty()) {
      facts.put(
          "Control",
          Names.of(setup.control().law()) + " law, " + timing(setup.control().rate(), settings));
    }
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  /** Of a design: as of a walk, then its goals and its cost. */
  public static Map<String, String> ofDesign(RobotDescription walker, SimulationSettings settings) {
    Map<String, String> facts = of(walker, settings);
    facts.put(
        "Goals, in SI units",
        walker.setup().goals().entrySet().stream()
            .map(
                goal ->
                    goal.getKey().name().toLowerCase(Locale.ROOT)
                        + " "
                        + number(goal.getValue(), 4))
            .collect(Collectors.joining(", ")));
    facts.put("Cost", Names.of(walker.setup().cost()));
    return facts;
  }

  /** Of a walk in 3D. */
  public static Map<String, String> of(Scenario scenario) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Asked",
        scenario.commands().stream().map(Conditions::words).collect(Collectors.joining("; ")));
    List<String> ground = firstFloor(scenario.terrain());
    for (Region region : scenario.patchesAndRegions()) {
      ground.add(words(region.floor()) + words("x", region.x()) + words("y", region.y()));
    }
    facts.put("Floor", String.join("; ", ground));
    facts.put("Ground", words(scenario.relief(), scenario.isSeen()));
    facts.put("Unknown load", scenario.payload() > 0 ? number(scenario.payload(), 4) + " kg" : "");
    addDisturbances(facts, scenario.settings(), scenario.baseNoise());
    facts.put("Hardware", words(scenario.hardware(), scenario.settings().noise().seed()));
    facts.put("Control", timing(scenario.controlRate(), scenario.settings()));
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  private static String words(Relief relief, boolean seen) {
    if (relief.isFlat()) {
      return seen ? "flat, and seen" : "";
    }
    return "%s to %s m high%s; %s"
        .formatted(
            number(relief.heights().lower(), 3),
            number(relief.heights().upper(), 3),
            words("x", new Range(relief.line(0, 0), relief.line(0, relief.blocks(0)))),
            seen ? "seen" : "not seen");
  }

  /**
   * As --hardware takes it: the nearer of the two presets, and each figure that differs from it.
   */
  private static String words(Hardware hardware, long seed) {
    List<String> fromIdeal = differences("ideal", Hardware.IDEAL, hardware);
    List<String> fromReal = differences("real", Hardware.REAL, hardware);
    return fromIdeal.size() == 1
        ? ""
        : String.join(", ", fromReal.size() < fromIdeal.size() ? fromReal : fromIdeal)
            + "; seed "
            + seed;
  }

  private static List<String> differences(String name, Hardware preset, Hardware hardware) {
    List<String> parts = new ArrayList<>(List.of(name));
    hardware
        .figures()
        .forEach(
            (figure, value) -> {
              if (value != preset.get(figure)) {
                parts.add(figure.key() + " " + number(value, 4));
              }
            });
    return parts;
  }

  private static void addDisturbances(
      Map<String, String> facts, SimulationSettings settings, BaseNoise base) {
    facts.put(
        "Pushes",
        settings.pushes().stream().map(Conditions::words).collect(Collectors.joining("; ")));
    facts.put(
        "Plant's parameters",
        settings.plantParameters().entrySet().stream()
            .map(entry -> entry.getKey() + " " + number(entry.getValue(), 4))
            .sorted()
            .collect(Collectors.joining(", ")));
    facts.put("Noise", words(settings.noise(), base));
  }

  private static String timing(double rate, SimulationSettings settings) {
    if (rate == 0) {
      return "continuous";
    }
    String late = ", " + number(1000 * settings.delay() / rate, 4) + " ms late";
    return number(rate, 4) + " Hz" + (settings.delay() > 0 ? late : "");
  }

  private static List<String> firstFloor(Terrain terrain) {
    List<String> parts = new ArrayList<>(List.of(words(terrain.floor())));
    double slope = Math.toDegrees(terrain.slope());
    if (slope != 0) {
      parts.add(number(Math.abs(slope), 3) + (slope > 0 ? "° downhill" : "° uphill"));
    }
    return parts;
  }

  private static String words(Terrain terrain) {
    List<String> parts = firstFloor(terrain);
    if (terrain.patches().size() > MOST_PATCHES) {
      parts.add(terrain.patches().size() + " patches");
    } else {
      for (Patch patch : terrain.patches()) {
        if (!patch.equals(Patch.fromStep(1, terrain.floor()))) {
          parts.add(words(patch));
        }
      }
    }
    return String.join("; ", parts);
  }

  private static String words(Patch patch) {
    String level =
        patch.slipLevel() == 0 ? "" : " with slip level " + number(patch.slipLevel(), 3) + " m/s";
    String from = number(patch.from(), 6);
    return words(patch.floor())
        + level
        + (patch.by() == Patch.Measure.STEP ? " from step " + from : " from " + from + " m");
  }

  /** A floor's friction. */
  public static String words(Floor floor) {
    if (floor instanceof SmoothFloor smooth) {
      return "μ " + number(smooth.mu(), 3) + " over " + number(smooth.speed(), 3) + " m/s";
    }
    if (!floor.slides()) {
      double limit = floor.frictionLimit();
      return "no slip" + (Double.isFinite(limit) ? " up to μ " + number(limit, 3) : "");
    }
    double kinetic = floor.friction(0.1);
    return "μ "
        + number(floor.staticFriction(), 3)
        + (kinetic == floor.staticFriction() ? "" : " (" + number(kinetic, 3) + " sliding)");
  }

  /** Nothing for the whole of an axis. */
  private static String words(String axis, Range range) {
    String from = Double.isFinite(range.lower()) ? " from " + number(range.lower(), 4) : "";
    String to = Double.isFinite(range.upper()) ? " up to " + number(range.upper(), 4) : "";
    return from.isEmpty() && to.isEmpty() ? "" : ", " + axis + from + to + " m";
  }

  private static String words(Command command) {
    List<String> parts = new ArrayList<>();
    addUnlessZero(parts, "", command.forward(), " m/s forward");
    addUnlessZero(parts, "", command.leftward(), " m/s leftward");
    addUnlessZero(parts, "turn at ", command.turnRate(), " rad/s");
    return (parts.isEmpty() ? "stand" : String.join(", ", parts))
        + " for "
        + (command.steps() > 0 ? command.steps() + " steps" : number(command.seconds(), 4) + " s");
  }

  /** A push with its time. */
  public static String words(Push push) {
    return force(push)
        + " at "
        + number(push.time(), 7)
        + " s, for "
        + number(push.duration(), 4)
        + " s";
  }

  /** A push without it. A joint may turn or slide, so its push has no unit. */
  public static String force(Push push) {
    String unit =
        switch (push.coordinate()) {
          case "base_x", "base_y", "base_z" -> " N";
          case "base_yaw", "base_pitch", "base_roll" -> " N·m";
          default -> "";
        };
    boolean positive = push.force() >= 0;
    String way =
        switch (push.coordinate()) {
          case "base_x" -> positive ? " (forward)" : " (backward)";
          case "base_y" -> positive ? " (leftward)" : " (rightward)";
          case "base_z" -> positive ? " (upward)" : " (downward)";
          default -> "";
        };
    return number(push.force(), 4) + unit + " on " + push.coordinate() + way;
  }

  private static String words(Noise noise, BaseNoise base) {
    List<String> parts = new ArrayList<>();
    addUnlessZero(parts, "q ", noise.position(), "");
    addUnlessZero(parts, "v ", noise.velocity(), "");
    addUnlessZero(parts, "force ", noise.force(), " N");
    addUnlessZero(parts, "position ", base.position(), " m");
    addUnlessZero(parts, "velocity ", base.velocity(), " m/s");
    addUnlessZero(parts, "attitude ", base.attitude(), " rad");
    addUnlessZero(parts, "gyro ", base.gyro(), " rad/s");
    addUnlessZero(parts, "accelerometer ", base.accelerometer(), " m/s²");
    addUnlessZero(parts, "its bias ", base.accelerometerBias(), " m/s²");
    return parts.isEmpty() ? "" : String.join(", ", parts) + "; seed " + noise.seed();
  }

  private static void addUnlessZero(List<String> parts, String name, double value, String unit) {
    if (value != 0) {
      parts.add(name + number(value, 4) + unit);
    }
  }
}
