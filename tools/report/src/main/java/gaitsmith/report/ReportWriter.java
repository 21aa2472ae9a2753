package gaitsmith.report;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.design.Design;
import gaitsmith.design.SpatialDesign;
import gaitsmith.modeler.InputException;
import gaitsmith.report.internal.files.Conditions;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.motion.Recorder;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.pages.IcePage;
import gaitsmith.report.internal.pages.PaperPage;
import gaitsmith.report.internal.pages.SpatialStabilityPage;
import gaitsmith.report.internal.pages.SpatialWalkPage;
import gaitsmith.report.internal.pages.StabilityPage;
import gaitsmith.report.internal.pages.SweepPage;
import gaitsmith.report.internal.pages.WalkPage;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.stability.SpatialOrbit;
import gaitsmith.runtime.stability.SpatialStability;
import gaitsmith.runtime.stability.Stability;
import gaitsmith.runtime.stability.StabilityReport;
import gaitsmith.workbench.paper.IceStudy;
import gaitsmith.workbench.paper.PaperExperiment;
import gaitsmith.workbench.paper.PaperResults;
import gaitsmith.workbench.run.PlanarWalk;
import gaitsmith.workbench.run.Replay;
import gaitsmith.workbench.run.ReplayResult;
import gaitsmith.workbench.run.SpatialWalk;
import gaitsmith.workbench.sweep.SweepResult;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes one report: NAME.html, and its exports in the folder NAME beside it. A run streams its
 * samples there as it goes, so the methods that show a run also make it.
 *
 * <pre>{@code
 * try (ReportWriter writer = new ReportWriter(folder, "walk", List.of(Export.CSV))) {
 *   Path page = writer.walk(description, simulator, 50).write();
 * }
 * }</pre>
 */
public final class ReportWriter implements AutoCloseable {
  private final ReportFolder folder;

  /** Touches no file yet. The name may be any text. */
  public ReportWriter(Path parent, String name, Collection<Export> exports) {
    folder = new ReportFolder(parent, name, exports);
  }

  /**
   * Makes the parent folder, so that a bad one is known before a long run and not after it.
   *
   * @throws InputException if it cannot be made or written
   */
  public void createFolder() {
    folder.create();
  }

  /** Has an earlier report of this name moved to a folder earlier/N, and not replaced. */
  public void keepEarlier() {
    folder.keepEarlier();
  }

  /** Walks so many steps with a simulator of this walker. */
  public Page<PlanarWalk> walk(RobotDescription walker, Simulator simulator, int steps) {
    Recording<PlanarWalk> recording =
        WalkPage.record(walker, simulator, folder, listener -> simulator.walk(steps, listener));
    return page(recording.run(), WalkPage.of(recording));
  }

  /** Runs a 3D walker through a scenario, as {@link SpatialWalk#run} does. */
  public Page<SpatialWalk> walk(RobotDescription walker, Scenario scenario, boolean onBoard) {
    Recording<SpatialWalk> recording = record(walker, scenario, onBoard);
    return page(recording.run(), SpatialWalkPage.of(recording));
  }

  private Recording<SpatialWalk> record(
      RobotDescription walker, Scenario scenario, boolean onBoard) {
    Recorder recorder = new Recorder(walker, scenario.settings().pushes(), folder);
    return recorder.finish(walker.name(), SpatialWalk.run(walker, scenario, onBoard, recorder));
  }

  /**
   * Runs a flight log through a 3D walker's controller again.
   *
   * @throws InputException if it is another robot's, or not even its first tick can be read
   */
  public Page<ReplayResult> replay(RobotDescription walker, Path log) {
    Recorder recorder = new Recorder(walker, List.of(), folder);
    ReplayResult result = Replay.run(log, walker, recorder);
    Recording<ReplayResult> recording = recorder.finish(walker.name(), result);
    return page(result, SpatialWalkPage.ofReplay(recording, String.valueOf(log.getFileName())));
  }

  /** Finds a walker's periodic gait and its return maps. The result is empty if it has none. */
  public Page<Optional<StabilityReport>> stability(RobotDescription walker) {
    Optional<StabilityReport> found =
        new Stability(walker.compileWalker(), walker.setup()).analyse();
    return page(found, StabilityPage.of(walker, found, folder));
  }

  /**
   * The same in 3D, under the first of a scenario's commands that moves. The page also shows the
   * scenario's own run.
   */
  public Page<Optional<SpatialOrbit>> stability(
      RobotDescription walker, Scenario scenario, boolean onBoard) {
    Optional<SpatialOrbit> found =
        SpatialStability.orbit(
            walker.compileSpatialWalker(), walker.spatialSetup(), scenario, onBoard);
    return page(found, SpatialStabilityPage.of(found, record(walker, scenario, onBoard)));
  }

  /** Shows a 3D walker's designed gaits, and a run of the description that has them. */
  public Page<SpatialDesign> design(
      RobotDescription designed, SpatialDesign design, Scenario scenario) {
    return page(design, SpatialStabilityPage.ofDesign(design, record(designed, scenario, false)));
  }

  /** Shows a gait that was designed for this walker, to bear a delay of so many ticks. */
  public Page<Design> design(RobotDescription walker, Design design, int delay) {
    SimulationSettings settings = SimulationSettings.defaults().withDelay(delay);
    return page(
        design,
        StabilityPage.ofDesign(
            walker.withSetup(design.setup()), design.report(), settings, folder));
  }

  /** Shows, under a headline, what a design for a delay of so many ticks could not meet. */
  public Page<List<String>> noGait(
      RobotDescription walker, int delay, String headline, List<String> unmet) {
    Map<String, String> done =
        Conditions.ofDesign(walker, SimulationSettings.defaults().withDelay(delay));
    return page(unmet, StabilityPage.ofNoGait(walker.name(), headline, unmet, done));
  }

  /** The same for a design in 3D, on this scenario's floor. */
  public Page<List<String>> noGait(
      RobotDescription walker, Scenario scenario, String headline, List<String> unmet) {
    return page(
        unmet, StabilityPage.ofNoGait(walker.name(), headline, unmet, Conditions.of(scenario)));
  }

  /** Shows a sweep of this planar walker as heat maps and a table. */
  public Page<SweepResult> sweep(SweepResult result, RobotDescription walker) {
    return page(
        result,
        new SweepPage(result, Conditions.of(walker, SimulationSettings.defaults())).report());
  }

  /** The same for a sweep around this scenario in 3D. */
  public Page<SweepResult> sweep(SweepResult result, Scenario scenario) {
    return page(result, new SweepPage(result, Conditions.of(scenario)).report());
  }

  /** Runs the paper's experiment. */
  public Page<PaperResults> paper() {
    PaperPage paper = new PaperPage(folder);
    PaperResults results = PaperExperiment.run(paper::walk);
    return page(results, paper.report(results));
  }

  /** Runs the comparison of controllers on ice in 3D, with so many seeds on each floor. */
  public Page<IceStudy> ice(int seeds) {
    IceStudy study = IceStudy.run(seeds);
    return page(study, IcePage.of(study));
  }

  private <T> Page<T> page(T result, Report report) {
    return new Page<>(result, report, folder);
  }

  /** Removes what was streamed for a page that was never written. */
  @Override
  public void close() {
    folder.close();
  }
}
