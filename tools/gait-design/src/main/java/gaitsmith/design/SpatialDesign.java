package gaitsmith.design;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.control.GaitGoals;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.spatial.SpatialGait;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.stability.SpatialOrbit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A 3D walker's gaits, which the simulator has walked and the return map has found stable.
 *
 * @param setup the one that was given, with the gaits
 * @param gaits slowest first
 */
public record SpatialDesign(SpatialSetup setup, List<Checked> gaits) {
  /** The version of the keys under {@code gait}. */
  private static final int FORMAT = 1;

  /**
   * One gait and its figures.
   *
   * @param work the joints' positive work, over weight × distance
   * @param effort the RMS of ‖τ‖ at the joints, over weight × the straight-legged centre of mass's
   *     height
   * @param orbit of the closed loop that follows it
   */
  public record Checked(SpatialGait gait, double work, double effort, SpatialOrbit orbit) {}

  /** Copies the list. */
  public SpatialDesign {
    gaits = List.copyOf(gaits);
  }

  /** The description that the setup is from, with these gaits and their goals. */
  public RobotDescription addTo(RobotDescription walker) {
    Map<String, Object> settings = new LinkedHashMap<>();
    SpatialGait.SHAPED_BY.forEach(key -> settings.put(Names.key(key), setup.get(key)));
    Map<String, Object> gait = new LinkedHashMap<>();
    gait.put("format", FORMAT);
    gait.put("designed_for", settings);
    gait.put("speeds", setup.gaits().stream().map(SpatialDesign::keys).toList());
    RobotDescription designed = walker.with(Edit.set("gait", gait));
    GaitGoals goals = setup.goals();
    if (goals.equals(walker.spatialSetup().goals())) {
      return designed;
    }
    Map<String, Object> asked = new LinkedHashMap<>();
    goals.values().forEach((goal, value) -> asked.put(Names.key(goal), value));
    asked.put("cost", Names.of(goals.cost()));
    return designed.with(Edit.set("walking.goals", asked));
  }

  private static Map<String, Object> keys(SpatialGait gait) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("speed", gait.speed());
    keys.put("friction", gait.friction());
    keys.put("double_support", keys(gait.doubleSupport()));
    keys.put("single_support", keys(gait.singleSupport()));
    return keys;
  }

  private static Map<String, Object> keys(Gait part) {
    Map<String, Object> curves = new LinkedHashMap<>();
    part.curves().forEach((name, curve) -> curves.put(name, curve.coefficients()));
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("phase", List.of(part.phaseStart(), part.phaseEnd()));
    keys.put("curves", curves);
    return keys;
  }
}
