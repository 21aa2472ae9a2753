package gaitsmith.workbench.paper;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.ForceSource;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.workbench.catalogue.BundledModels;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The walkers, controllers and ground of the paper's experiment, on its surrogate and a rigid body.
 */
public final class PaperExperiment {

  /** The key of the trial that has the paper's whole controller. */
  public static final String CONTROLLED = "controlled";

  public static final String OPEN_LOOP = "openLoop";
  public static final String NO_SLIP_GAIT = "noSlipGait";

  public static final int STEPS = 50;
  public static final int STEPS_PER_PATCH = 10;

  /** (μ, speed) of each patch. */
  private static final double[][] PATCHES = {
    {0.30, 0.10}, {0.25, 0.10}, {0.30, 0.15}, {0.30, 0.10}, {0.22, 0.10}
  };

  private static final String OUTPUTS_ALONE = "It follows the gait, and leaves the slip to itself.";

  private PaperExperiment() {}

  /**
   * Runs every trial, and then maps how the rigid body's rivals fare as friction falls.
   *
   * @param walk takes each trial's {@link Trial#walk}, with whatever listener it wants
   */
  public static PaperResults run(Function<Trial, WalkResult> walk) {
    List<Trial> rivals = rigidBody();
    return new PaperResults(runs(surrogate(), walk), runs(rivals, walk), FrictionMap.of(rivals));
  }

  private static List<PaperRun> runs(List<Trial> trials, Function<Trial, WalkResult> walk) {
    return trials.stream().map(trial -> new PaperRun(trial, walk.apply(trial))).toList();
  }

  /** The paper's two cases. The slip levels are in the surrogate's description. */
  static List<Trial> surrogate() {
    RobotDescription walker = bundled("surrogate");
    return List.of(
        new Trial(
            Trial.Body.SURROGATE,
            OPEN_LOOP,
            "Open loop",
            under(walker, control -> control.withLaw(ControlLaw.SLIP_OFF)),
            OUTPUTS_ALONE),
        new Trial(
            Trial.Body.SURROGATE,
            CONTROLLED,
            "Controlled",
            walker,
            "The paper's law: it follows the gait, and holds the slip to b."));
  }

  /** The seven-link over the patches, under each rival and then the whole controller. */
  static List<Trial> rigidBody() {
    RobotDescription walker = overPatches(bundled("seven-link-slip"));
    return List.of(
        rival(
            OPEN_LOOP,
            "Open loop: slip row off",
            OUTPUTS_ALONE,
            under(walker, control -> control.withLaw(ControlLaw.SLIP_OFF))),
        // The fair rival: its gait was designed for the same robot, speed and μ, but without slip.
        rival(
            NO_SLIP_GAIT,
            "No-slip gait, told the floor",
            "Classical control, of a gait that was designed not to slip. It is told each floor.",
            overPatches(bundled("seven-link-no-slip"))),
        rival(
            "unaware",
            "Fixed b, wrong floor",
            "The paper's law, but it takes every floor for the one that its gait was designed on.",
            under(walker, control -> control.withFloorSource(FloorSource.DESIGNED))),
        rival(
            "fixedLaw",
            "Fixed b, told the floor",
            "The paper's law. It is told each floor, and asks for the same slip on all.",
            walker),
        rival(
            "toldFloor",
            "Scaled b, told the floor",
            "It is told each floor, and scales the slip that it asks for to suit it.",
            under(walker, control -> control.withSlipScaling(true))),
        rival(
            CONTROLLED,
            "Controlled: floor estimated",
            "It is told nothing: it estimates the floor from force and slip, and scales b to that.",
            under(walker, PaperExperiment::adaptive)));
  }

  private static Trial rival(
      String key, String title, String explanation, RobotDescription walker) {
    return new Trial(Trial.Body.RIGID_BODY, key, title, walker, explanation);
  }

  private static RobotDescription bundled(String name) {
    return RobotDescription.read(BundledModels.path(name));
  }

  /** The terrain-adaptive law, which is told nothing of the floor. */
  private static ControlSettings adaptive(ControlSettings control) {
    return control
        .withFloorSource(FloorSource.ESTIMATED)
        .withForceSource(ForceSource.RATIO)
        .withSlipScaling(true);
  }

  private static RobotDescription overPatches(RobotDescription walker) {
    List<Patch> patches = new ArrayList<>();
    for (int i = 0; i < PATCHES.length; i++) {
      SmoothFloor floor = new SmoothFloor(PATCHES[i][0], PATCHES[i][1]);
      patches.add(Patch.fromStep(1 + i * STEPS_PER_PATCH, floor));
    }
    return walker.withSetup(
        walker.setup().withTerrain(new Terrain(patches.get(0).floor(), 0, patches)));
  }

  private static RobotDescription under(
      RobotDescription walker, UnaryOperator<ControlSettings> change) {
    return walker.withSetup(walker.setup().withControl(change.apply(walker.setup().control())));
  }
}
