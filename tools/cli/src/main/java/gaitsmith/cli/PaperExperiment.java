package gaitsmith.cli;

import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.ForceSource;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The walkers, controllers and ground of the paper's experiment, on its surrogate and a rigid body.
 */
final class PaperExperiment {
  /**
   * One controller on one walker.
   *
   * @param key its name in JSON
   */
  record Trial(String key, String title, LoadedWalker walker) {}

  /** The key of the trial that has the paper's whole controller. */
  static final String CONTROLLED = "controlled";

  static final String OPEN_LOOP = "openLoop";
  static final String NO_SLIP_GAIT = "noSlipGait";

  static final int STEPS = 50;
  static final int STEPS_PER_PATCH = 10;

  /** (μ, speed) of each patch. */
  private static final double[][] PATCHES = {
    {0.30, 0.10}, {0.25, 0.10}, {0.30, 0.15}, {0.30, 0.10}, {0.22, 0.10}
  };

  private PaperExperiment() {}

  /** The paper's two cases. The slip levels are in the surrogate's description. */
  static List<Trial> surrogate() {
    LoadedWalker walker = LoadedWalker.bundled("surrogate");
    return List.of(
        new Trial(
            OPEN_LOOP, "Open loop", under(walker, control -> control.withLaw(ControlLaw.SLIP_OFF))),
        new Trial(CONTROLLED, "Controlled", walker));
  }

  /** The seven-link over the patches, under each rival and then the whole controller. */
  static List<Trial> rigidBody() {
    LoadedWalker walker = overPatches(LoadedWalker.bundled("seven-link-slip"));
    return List.of(
        new Trial(
            OPEN_LOOP,
            "Open loop: slip row off",
            under(walker, control -> control.withLaw(ControlLaw.SLIP_OFF))),
        // The fair rival: its gait was designed for the same robot, speed and μ, but without slip.
        new Trial(
            NO_SLIP_GAIT,
            "No-slip gait, told the floor",
            overPatches(LoadedWalker.bundled("seven-link-no-slip"))),
        new Trial(
            "unaware",
            "Fixed b, wrong floor",
            under(walker, control -> control.withFloorSource(FloorSource.DESIGNED))),
        new Trial("fixedLaw", "Fixed b, told the floor", walker),
        new Trial(
            "toldFloor",
            "Scaled b, told the floor",
            under(walker, control -> control.withSlipScaling(true))),
        new Trial(
            CONTROLLED, "Controlled: floor estimated", under(walker, PaperExperiment::adaptive)));
  }

  /** The terrain-adaptive law, which is told nothing of the floor. */
  private static ControlSettings adaptive(ControlSettings control) {
    return control
        .withFloorSource(FloorSource.ESTIMATED)
        .withForceSource(ForceSource.RATIO)
        .withSlipScaling(true);
  }

  private static LoadedWalker overPatches(LoadedWalker walker) {
    List<Patch> patches =
        IntStream.range(0, PATCHES.length)
            .mapToObj(
                i ->
                    Patch.fromStep(
                        1 + i * STEPS_PER_PATCH, new SmoothFloor(PATCHES[i][0], PATCHES[i][1])))
            .toList();
    return walker.with(walker.setup().withTerrain(new Terrain(patches.get(0).floor(), 0, patches)));
  }

  private static LoadedWalker under(LoadedWalker walker, UnaryOperator<ControlSettings> change) {
    return walker.with(walker.setup().withControl(change.apply(walker.setup().control())));
  }
}
