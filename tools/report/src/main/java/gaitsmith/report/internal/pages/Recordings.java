package gaitsmith.report.internal.pages;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.motion.Recorder;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkListener;
import gaitsmith.runtime.sim.WalkResult;
import java.util.function.Function;

/** Records runs for a page, and streams their samples to its folder. */
public final class Recordings {
  private Recordings() {}

  /**
   * Records one of a page's runs, which {@code walk} makes with the listener that it is given.
   *
   * @param prefix starts the names of its files
   * @param stepsOnPage how many steps the page animates in all
   */
  static Recording ofRival(
      String title,
      RobotDescription walker,
      SimulationSettings settings,
      ReportFolder folder,
      String prefix,
      int stepsOnPage,
      Function<WalkListener, WalkResult> walk) {
    Recorder recorder =
        new Recorder(walker, walker.compileWalker(), settings, folder, prefix, stepsOnPage);
    return recorder.finish(title, walk.apply(recorder));
  }

  /** Records a page's only run. */
  public static Recording of(
      RobotDescription walker,
      Simulator simulator,
      ReportFolder folder,
      int steps,
      Function<WalkListener, WalkResult> walk) {
    return ofRival(
        walker.name(), walker, simulator.settings(), folder, "", Recorder.stepsShown(steps), walk);
  }
}
