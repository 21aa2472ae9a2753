package gaitsmith.modeler.internal.edit;

import gaitsmith.modeler.internal.description.Actuator;
import gaitsmith.modeler.internal.description.ControlSetting;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.FloorKeys;
import gaitsmith.modeler.internal.description.GoalReader;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.yaml.YamlDocument;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.State;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Writes a setup's numbers as the keys of a description. */
public final class SetupEdits {
  /** A description has no word for infinity, and a limit that it leaves out is the URDF's. */
  private static final double UNLIMITED = 1e9;

  private SetupEdits() {}

  /**
   * The document with whatever differs between the setup and what it describes, and with the gait
   * inline.
   */
  public static YamlDocument apply(YamlDocument document, Description description, Setup setup) {
    Setup described = description.walker().orElseThrow().setup();
    YamlDocument changed = document;
    if (!setup.terrain().equals(described.terrain())) {
      changed = changed.with(List.of("floor"), FloorKeys.write(setup.terrain()));
    }
    changed =
        withDifferences(changed, "control", control(described.control()), control(setup.control()));
    changed =
        withDifferences(
            changed, "limits", jointLimits(described, described), jointLimits(described, setup));
    changed = withDifferences(changed, "walking", goals(described), goals(setup));
    if (!setup.torqueLimits().equals(described.torqueLimits())) {
      changed = withActuatorsSpeltOut(changed, description);
    }
    changed =
        withLimits(
            changed,
            described.torqueLimits(),
            setup.torqueLimits(),
            name -> List.of("actuated", name, "torque_limit"));
    changed =
        withLimits(
            changed,
            described.speedLimits(),
            setup.speedLimits(),
            name -> List.of("walking", GoalReader.JOINTS, name, GoalReader.SPEED_LIMIT));
    return withGait(changed, description, setup);
  }

  /** Whether a setup has the numbers of the one that is described. */
  public static boolean same(Description description, Setup setup) {
    YamlDocument nothing = YamlDocument.empty(description.where());
    Setup described = description.walker().orElseThrow().setup();
    return apply(nothing, description, setup)
        .root()
        .canonical()
        .equals(apply(nothing, description, described).root().canonical());
  }

  /** Each as a mapping, to which a key can be added. */
  private static YamlDocument withActuatorsSpeltOut(
      YamlDocument document, Description description) {
    YamlDocument changed = document;
    for (Actuator actuator : description.actuators()) {
      List<String> path = List.of("actuated", actuator.name());
      Optional<String> motor = document.value(path).filter(name -> !name.isEmpty());
      if (motor.isPresent() || !document.has("actuated")) {
        changed = changed.with(path, motor.map(name -> Map.of("motor", name)).orElse(Map.of()));
      }
    }
    return changed;
  }

  private static YamlDocument withGait(
      YamlDocument document, Description description, Setup setup) {
    Walker walker = description.walker().orElseThrow();
    List<String> coordinates = description.robot().coordinates();
    if (setup.start().isEmpty()) {
      return document.without(List.of("gait"));
    }
    Map<String, Object> gait = gait(setup, coordinates);
    boolean unchanged = walker.hasGait() && gait.equals(gait(walker.setup(), coordinates));
    // An unchanged gait keeps its formulas, also where it comes in from a file of its own.
    return document.with(List.of("gait"), unchanged ? walker.writtenGait().orElseThrow() : gait);
  }

  private static YamlDocument withDifferences(
      YamlDocument document,
      String section,
      Map<String, Object> before,
      Map<String, Object> after) {
    YamlDocument changed = document;
    for (String key : before.keySet()) {
      if (!after.containsKey(key)) {
        changed = changed.without(List.of(section, key));
      }
    }
    for (Map.Entry<String, Object> entry : after.entrySet()) {
      if (!entry.getValue().equals(before.get(entry.getKey()))) {
        changed = changed.with(List.of(section, entry.getKey()), entry.getValue());
      }
    }
    return changed;
  }

  /** Writes each limit that differs, at the path for its name. */
  private static YamlDocument withLimits(
      YamlDocument document,
      Map<String, Double> before,
      Map<String, Double> after,
      Function<String, List<String>> path) {
    Map<String, Double> limits = new LinkedHashMap<>();
    before.keySet().forEach(name -> limits.put(name, UNLIMITED));
    limits.putAll(after);
    YamlDocument changed = document;
    for (Map.Entry<String, Double> limit : limits.entrySet()) {
      if (!limit.getValue().equals(before.get(limit.getKey()))) {
        changed = changed.with(path.apply(limit.getKey()), Math.min(UNLIMITED, limit.getValue()));
      }
    }
    return changed;
  }

  private static Map<String, Object> goals(Setup setup) {
    Map<String, Object> keys = new LinkedHashMap<>();
    setup.goals().forEach((goal, value) -> keys.put(Names.key(goal), value));
    keys.put(GoalReader.COST, Names.of(setup.cost()));
    return keys;
  }

  private static Map<String, Object> jointLimits(Setup described, Setup setup) {
    Map<String, Object> keys = new LinkedHashMap<>();
    for (String name : described.jointLimits().keySet()) {
      keys.put(name, List.of(-UNLIMITED, UNLIMITED));
    }
    for (Map.Entry<String, Range> limit : setup.jointLimits().entrySet()) {
      double lower = Math.max(-UNLIMITED, limit.getValue().lower());
      double upper = Math.min(UNLIMITED, limit.getValue().upper());
      keys.put(limit.getKey(), List.of(lower, upper));
    }
    return keys;
  }

  private static Map<String, Object> gait(Setup setup, List<String> coordinates) {
    Gait gait = setup.gait();
    Map<String, Object> curves = new LinkedHashMap<>();
    gait.curves().forEach((name, curve) -> curves.put(name, curve.coefficients()));
    State state = setup.start().orElseThrow();
    Map<String, Object> start = new LinkedHashMap<>();
    start.put("q", byName(coordinates, state.q()));
    start.put("v", byName(coordinates, state.v()));
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("phase", List.of(gait.phaseStart(), gait.phaseEnd()));
    keys.put("curves", curves);
    keys.put("start", start);
    return keys;
  }

  private static Map<String, Object> byName(List<String> names, double[] values) {
    Map<String, Object> keys = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      keys.put(names.get(i), values[i]);
    }
    return keys;
  }

  private static Map<String, Object> control(ControlSettings control) {
    Map<String, Object> keys = new LinkedHashMap<>();
    ControlSetting.ALL.forEach(setting -> keys.putAll(setting.write(control)));
    return keys;
  }
}
