package gaitsmith.design.internal;

import gaitsmith.modeler.internal.text.Names;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FiniteTimeLaw;
import gaitsmith.runtime.control.LinearLaw;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a setup's numbers as the keys of a description. */
public final class SetupKeys {
  /** A description has no word for infinity, and a limit that it leaves out is the URDF's. */
  private static final double UNLIMITED = 1e9;

  private SetupKeys() {}

  /** The document with the setup's gait, and with whatever else differs from what it describes. */
  public static YamlDocument write(
      YamlDocument document, Setup described, Setup setup, WalkingModel model) {
    YamlDocument changed = document;
    if (!setup.terrain().equals(described.terrain())) {
      changed = changed.with(List.of("floor"), terrain(setup.terrain()));
    }
    Map<String, Object> before = control(described.control());
    Map<String, Object> after = control(setup.control());
    for (String key : before.keySet()) {
      changed = after.containsKey(key) ? changed : changed.without(List.of("control", key));
    }
    changed = withDifferences(changed, "control", before, after);
    changed =
        withDifferences(
            changed, "limits", jointLimits(described, described), jointLimits(described, setup));
    changed = withTorqueLimits(changed, described, setup);
    return setup.start().isEmpty()
        ? changed.without(List.of("gait"))
        : changed.with(List.of("gait"), gait(setup, model.coordinates()));
  }

  private static YamlDocument withDifferences(
      YamlDocument document,
      String section,
      Map<String, Object> before,
      Map<String, Object> after) {
    YamlDocument changed = document;
    for (Map.Entry<String, Object> entry : after.entrySet()) {
      if (!entry.getValue().equals(before.get(entry.getKey()))) {
        changed = changed.with(List.of(section, entry.getKey()), entry.getValue());
      }
    }
    return changed;
  }

  private static YamlDocument withTorqueLimits(
      YamlDocument document, Setup described, Setup setup) {
    Map<String, Double> limits = new LinkedHashMap<>();
    described.torqueLimits().keySet().forEach(name -> limits.put(name, UNLIMITED));
    limits.putAll(setup.torqueLimits());
    YamlDocument changed = document;
    for (Map.Entry<String, Double> limit : limits.entrySet()) {
      if (!limit.getValue().equals(described.torqueLimits().get(limit.getKey()))) {
        changed =
            changed.with(
                List.of("actuated", limit.getKey(), "torque_limit"),
                Math.min(UNLIMITED, limit.getValue()));
      }
    }
    return changed;
  }

  private static Map<String, Object> jointLimits(Setup described, Setup setup) {
    Map<String, Object> keys = new LinkedHashMap<>();
    described
        .jointLimits()
        .keySet()
        .forEach(name -> keys.put(name, List.of(-UNLIMITED, UNLIMITED)));
    setup
        .jointLimits()
        .forEach(
            (name, range) ->
                keys.put(
                    name,
                    List.of(
                        Math.max(-UNLIMITED, range.lower()), Math.min(UNLIMITED, range.upper()))));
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

  private static Map<String, Object> terrain(Terrain terrain) {
    Map<String, Object> keys = floor(terrain.floor());
    if (terrain.slope() != 0) {
      keys.put("slope", terrain.slope());
    }
    if (!terrain.patches().isEmpty()) {
      keys.put("patches", terrain.patches().stream().map(SetupKeys::patch).toList());
    }
    return keys;
  }

  private static Map<String, Object> patch(Patch patch) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(patch.by() == Patch.Measure.STEP ? "from_step" : "from_x", patch.from());
    keys.putAll(floor(patch.floor()));
    keys.put("slip_level", patch.slipLevel());
    return keys;
  }

  private static Map<String, Object> floor(Floor floor) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(
        "law", floor instanceof SmoothFloor ? "smooth" : floor.slides() ? "coulomb" : "no-slip");
    if (Double.isFinite(floor.frictionLimit())) {
      keys.put("mu", floor.frictionLimit());
    }
    if (floor instanceof SmoothFloor smooth) {
      keys.put("speed", smooth.speed());
    } else if (floor instanceof CoulombFloor coulomb) {
      keys.put("kinetic", coulomb.kineticFriction());
    } else if (!(floor instanceof NoSlipFloor)) {
      throw new IllegalArgumentException("a description cannot hold the floor " + floor);
    }
    return keys;
  }

  private static Map<String, Object> control(ControlSettings control) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("law", Names.of(control.law()));
    if (control.outputLaw() instanceof LinearLaw linear) {
      keys.put("kp", gain(linear.kp()));
      keys.put("kd", gain(linear.kd()));
    } else if (control.outputLaw() instanceof FiniteTimeLaw law) {
      keys.put(
          "finite_time", new TreeMap<>(Map.of("epsilon", law.epsilon(), "alpha", law.alpha())));
    } else {
      throw new IllegalArgumentException(
          "a description cannot hold the law " + control.outputLaw());
    }
    keys.put("ks", control.slipGain());
    keys.put("correction", control.correction());
    keys.put("force", Names.of(control.forceSource()));
    keys.put("floor", Names.of(control.floorSource()));
    keys.put("scale_slip", control.slipScaling());
    keys.put("rate", control.rate());
    keys.put("observer_bandwidth", control.observerBandwidth());
    return keys;
  }

  private static Object gain(double[][] matrix) {
    return matrix.length == 1
        ? matrix[0][0]
        : Arrays.stream(matrix).map(row -> Arrays.stream(row).boxed().toList()).toList();
  }
}
