package gaitsmith.report.internal.pages;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.Headline;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.report.internal.motion.StepPlots;
import gaitsmith.report.internal.motion.TimePlots;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.stability.Eigenvalue;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.runtime.stability.StabilityReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The report of a stability analysis, whether of a given gait or of one that was just designed. */
public final class StabilityPage {
  /** Two strides show each leg's cycle, and that it repeats. */
  private static final int ORBIT_STEPS = 4;

  /** How far to follow a walker that has no periodic gait. */
  private static final int TRIAL_STEPS = 50;

  private StabilityPage() {}

  /** The page of a design that found no gait. */
  public static Report ofNoGait(String name, String verdict, List<String> unmet) {
    List<List<String>> rows = unmet.stream().map(List::of).toList();
    Table table = new Table("unmet", "", List.of("The nearest attempt could not meet"), rows);
    Section section =
        new Section(
            "",
            "The search is local, so a gait may still exist.",
            List.of(),
            List.of(),
            List.of(table));
    return new Report("Gaitsmith design: " + name, verdict, false, Map.of(), List.of(section));
  }

  /** Walks a few steps for the animation, and streams them to the folder. */
  public static Report of(
      String command,
      RobotDescription walker,
      Optional<StabilityReport> found,
      ReportFolder folder) {
    String name = walker.name();
    String title = "Gaitsmith " + command + ": " + name;
    String verdict = Headline.ofStability(name, found);
    if (found.isEmpty()) {
      return new Report(title, verdict, false, Map.of(), List.of(trial(walker, folder)));
    }
    Orbit orbit = found.get().orbit();
    Recording run = walkOrbit(walker, found.get(), folder);
    return new Report(
        title,
        verdict,
        orbit.stable() && orbit.walk().admissible(),
        WalkPage.facts(run),
        List.of(gait(run, found.get())));
  }

  private static Recording walkOrbit(
      RobotDescription walker, StabilityReport report, ReportFolder folder) {
    Simulator simulator = new Simulator(walker.compileWalker(), walker.setup());
    return Recordings.of(
        walker,
        folder,
        ORBIT_STEPS,
        listener -> simulator.walkFromTouchdown(report.orbit().preImpact(), ORBIT_STEPS, listener));
  }

  private static Section gait(Recording run, StabilityReport report) {
    List<Figure> figures = new ArrayList<>();
    figures.add(Plot.eigenvalues(report.orbit().eigenvalues(), report.restrictedEigenvalues()));
    figures.addAll(TimePlots.of(run, ""));
    figures.add(new StepPlots(List.of(run), "").hipPath());
    return new Section(
        "Periodic gait",
        "The walker starts at the fixed point. The gait is stable if every eigenvalue of the full map is inside the unit circle.",
        List.of(run.scene()),
        figures,
        List.of(
            WalkPage.violations(report.orbit().walk()), hypotheses(report), eigenvalues(report)));
  }

  private static Section trial(RobotDescription walker, ReportFolder folder) {
    Simulator simulator = new Simulator(walker.compileWalker(), walker.setup());
    Recording run =
        Recordings.of(
            walker, folder, TRIAL_STEPS, listener -> simulator.walk(TRIAL_STEPS, listener));
    return WalkPage.section(
        "Walk from the start state", Headline.ofWalk(run.title(), run.result()), run);
  }

  private static Table hypotheses(StabilityReport report) {
    return new Table(
        "hypotheses",
        "What the paper's theorems assume",
        List.of("Hypothesis", "Holds", "Evidence"),
        report.hypotheses().stream()
            .map(each -> List.of(each.statement(), each.holds() ? "yes" : "no", each.evidence()))
            .toList());
  }

  private static Table eigenvalues(StabilityReport report) {
    return new Table(
        "eigenvalue-table",
        "Eigenvalues",
        List.of("Map", "Real part", "Imaginary part", "Modulus"),
        Stream.concat(
                rows("full", report.orbit().eigenvalues()),
                rows("restricted", report.restrictedEigenvalues()))
            .toList());
  }

  private static Stream<List<String>> rows(String map, List<Eigenvalue> values) {
    return values.stream()
        .map(
            each ->
                List.of(
                    map, number(each.re(), 6), number(each.im(), 6), number(each.modulus(), 6)));
  }
}
