package gaitsmith.report;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.design.Design;
import gaitsmith.modeler.InputException;
import gaitsmith.report.internal.files.Conditions;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.motion.LogFollower;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.report.internal.motion.SpatialRecorder;
import gaitsmith.report.internal.motion.SpatialRecording;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.pages.IcePage;
import gaitsmith.report.internal.pages.PaperPage;
import gaitsmith.report.internal.pages.Recordings;
import gaitsmith.report.internal.pages.SpatialWalkPage;
import gaitsmith.report.internal.pages.StabilityPage;
import gaitsmith.report.internal.pages.SweepPage;
import gaitsmith.report.internal.pages.WalkPage;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.stability.Stability;
import gaitsmith.runtime.stability.StabilityReport;
import gaitsmith.workbench.internal.Diagnosis;
import gaitsmith.workbench.paper.IceStudy;
import gaitsmith.workbench.paper.PaperExperiment;
import gaitsmith.workbench.paper.PaperResults;
import gaitsmith.workbench.replay.Replay;
import gaitsmith.workbench.replay.ReplayResult;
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

  /** Walks so many steps with a simulator of this walker. */
  public Page<WalkResult> walk(RobotDescription walker, Simulator simulator, int steps) {
    Recording run =
        Recordings.of(
            walker, simulator, folder, steps, listener -> simulator.walk(steps, listener));
    return page(run.result(), WalkPage.of(run));
  }

  /**
   * Runs a 3D walker through a scenario.
   *
   * @throws IllegalArgumentException if the scenario names what the walker does not have
   */
  public Page<SpatialResult> walk(RobotDescription walker, Scenario scenario) {
    WholeBodyModel model = walker.compileSpatialWalker();
    SpatialController controller = new SpatialController(model, walker.spatialSetup());
    SpatialRecorder recorder = new SpatialRecorder(walker, Optional.of(scenario), folder);
    Diagnosis diagnosis = new Diagnosis(walker, scenario);
    SpatialResult result =
        new SpatialSimulator(model, walker.spatialSetup())
            .walk(controller, scenario, recorder.following(controller, diagnosis));
    SpatialRecording run = recorder.finish(result, diagnosis);
    return page(
        result,
        SpatialWalkPage.of(run, scenario, result, SpatialFacts.figures(result, run.peak())));
  }

  /** The same, with a supervisor that has only the robot's own sensors. */
  public Page<OnBoard.Result> walkOnBoard(RobotDescription walker, Scenario scenario) {
    WholeBodyModel model = walker.compileSpatialWalker();
    Supervisor supervisor = Supervisor.of(model, walker.spatialSetup());
    SpatialRecorder recorder = new SpatialRecorder(walker, Optional.of(scenario), folder);
    Diagnosis diagnosis = new Diagnosis(walker, scenario);
    OnBoard.Result result =
        new OnBoard(model, walker.spatialSetup(), supervisor, diagnosis.watching(supervisor))
            .walk(
                scenario,
                recorder.following((SpatialController) supervisor.controller(), diagnosis));
    SpatialRecording run = recorder.finish(result.run(), diagnosis);
    Map<String, String> figures = SpatialFacts.figures(result.run(), run.peak());
    figures.putAll(SpatialFacts.figures(result));
    return page(result, SpatialWalkPage.of(run, scenario, result.run(), figures));
  }

  /**
   * Runs a flight log through a 3D walker's controller again.
   *
   * @throws InputException if it is another robot's, or not even its first tick can be read
   */
  public Page<ReplayResult> replay(RobotDescription walker, Path log) {
    LogFollower follower =
        new LogFollower(walker, new SpatialRecorder(walker, Optional.empty(), folder));
    ReplayResult result = Replay.run(log, walker, follower::observe, follower::differs);
    SpatialRecording run = follower.finish(result);
    Map<String, String> figures = ReplayFacts.of(result);
    figures.put("Peak torque", SpatialFacts.words(run.peak()));
    Map<String, String> done = Map.of("Replayed", log.getFileName() + ", " + follower.extent());
    return page(result, SpatialWalkPage.ofReplay(run, result, done, figures));
  }

  /** Finds a walker's periodic gait and its return maps. The result is empty if it has none. */
  public Page<Optional<StabilityReport>> stability(RobotDescription walker) {
    Optional<StabilityReport> found =
        new Stability(walker.compileWalker(), walker.setup()).analyse();
    return page(found, StabilityPage.of(walker, found, folder));
  }

  /** Shows a gait that was designed for this walker. */
  public Page<Design> design(RobotDescription walker, Design design) {
    return design(walker, design, 0);
  }

  /** The same for one that was designed to bear a delay of so many ticks. */
  public Page<Design> design(RobotDescription walker, Design design, int delay) {
    SimulationSettings settings = SimulationSettings.defaults().withDelay(delay);
    return page(
        design,
        StabilityPage.ofDesign(
            walker.withSetup(design.setup()), design.report(), settings, folder));
  }

  /** Shows what a design that found no gait could not meet, under a headline. */
  public Page<List<String>> noGait(String name, String headline, List<String> unmet) {
    return page(unmet, StabilityPage.ofNoGait(name, headline, unmet, Map.of()));
  }

  /** The same, with the floor, the control, the delay in ticks and the goals that it was for. */
  public Page<List<String>> noGait(
      RobotDescription walker, int delay, String headline, List<String> unmet) {
    Map<String, String> done =
        Conditions.ofDesign(walker, SimulationSettings.defaults().withDelay(delay));
    return page(unmet, StabilityPage.ofNoGait(walker.name(), headline, unmet, done));
  }

  /** Shows a sweep as heat maps and a table. */
  public Page<SweepResult> sweep(SweepResult result) {
    return page(result, new SweepPage(result, Map.of()).report());
  }

  /**
   * The same, with this planar walker's floor and control, which hold where no axis changes them.
   */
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
