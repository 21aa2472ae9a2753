package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import java.util.LinkedHashMap;
import java.util.Map;

/** The keys under {@code floor}, which {@link FloorReader} reads, and a terrain written in them. */
public final class FloorKeys {
  static final String LAW = "law";
  static final String MU = "mu";
  static final String SPEED = "speed";
  static final String KINETIC = "kinetic";
  static final String SLOPE = "slope";
  static final String PATCHES = "patches";
  static final String FROM_STEP = "from_step";
  static final String FROM_X = "from_x";
  static final String SLIP_LEVEL = "slip_level";

  /** The values of {@link #LAW}. */
  enum Law {
    SMOOTH,
    COULOMB,
    NO_SLIP;

    static Law of(Floor floor) {
      if (floor instanceof SmoothFloor) {
        return SMOOTH;
      }
      return floor.slides() ? COULOMB : NO_SLIP;
    }
  }

  private FloorKeys() {}

  /** A terrain as the value of {@code floor}. */
  public static Map<String, Object> write(Terrain terrain) {
    Map<String, Object> keys = floor(terrain.floor());
    if (terrain.slope() != 0) {
      keys.put(SLOPE, terrain.slope());
    }
    if (!terrain.patches().isEmpty()) {
      keys.put(PATCHES, terrain.patches().stream().map(FloorKeys::patch).toList());
    }
    return keys;
  }

  private static Map<String, Object> patch(Patch patch) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(patch.by() == Patch.Measure.STEP ? FROM_STEP : FROM_X, patch.from());
    keys.putAll(floor(patch.floor()));
    keys.put(SLIP_LEVEL, patch.slipLevel());
    return keys;
  }

  private static Map<String, Object> floor(Floor floor) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(LAW, Names.of(Law.of(floor)));
    if (Double.isFinite(floor.frictionLimit())) {
      keys.put(MU, floor.frictionLimit());
    }
    if (floor instanceof SmoothFloor smooth) {
      keys.put(SPEED, smooth.speed());
    } else if (floor instanceof CoulombFloor coulomb) {
      keys.put(KINETIC, coulomb.kineticFriction());
    } else if (!(floor instanceof NoSlipFloor)) {
      throw new IllegalArgumentException("a description cannot hold the floor " + floor);
    }
    return keys;
  }
}
