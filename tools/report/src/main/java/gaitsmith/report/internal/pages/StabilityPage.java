package gaitsmith.report.internal.pages;

import static gaitsmith.modeler.text.Numbers.format;
import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.files.Conditions;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.motion.PlanarScene;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.report.internal.motion.StepPlots;
import gaitsmith.report.internal.motion.TimePlots;
import gaitsmith.report.internal.page.Panel;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.stability.Eigenvalue;
import gaitsmith.runtime.stability.Hypothesis;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.runtime.stability.StabilityReport;
import gaitsmith.workbench.run.PlanarWalk;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
  public static Report ofNoGait(
      String name, String verdict, List<String> unmet, Map<String, String> done) {
    List<List<String>> rows = unmet.stream().map(List::of).toList();
    Table table = new Table("unmet", "", List.of("The nearest attempt could not meet"), rows);
    Section section =
        new Section(
            "", "The search is local, so a gait may still exist.", List.of(), List.of(table));
    Panel wrong = Panel.wrong(Map.of("Not met", String.join("; ", unmet)));
    return new Report(
        "Gaitsmith design: " + name,
        verdict,
        false,
        List.of(wrong, Panel.done(done)),
        List.of(section));
  }

  /** Of an analysis. It walks a few steps for the animation, and streams them to the folder. */
  public static Report of(
      RobotDescription walker, Optional<StabilityReport> found, ReportFolder folder) {
    String title = "Gaitsmith stability: " + walker.name();
    if (found.isPresent()) {
      Recording<PlanarWalk> run =
          walkOrbit(walker, found.get(), SimulationSettings.defaults(), folder);
      return ofOrbit(title, found.get(), run, Conditions.of(walker, SimulationSettings.defaults()));
    }
    Recording<PlanarWalk> run = walkFromStart(walker, folder);
    Section trial = WalkPage.section("Walk from the start state", WalkPage.headline(run), run);
    return new Report(
        title,
        walker.name()
            + " has no fixed point that Newton's method can find from its start state: no periodic gait.",
        false,
        WalkPage.panels(run.run(), Conditions.of(walker, SimulationSettings.defaults())),
        List.of(trial));
  }

  /** The same for a walker with the gait that was designed for these settings. */
  public static Report ofDesign(
      RobotDescription walker,
      StabilityReport found,
      SimulationSettings settings,
      ReportFolder folder) {
    Recording<PlanarWalk> run = walkOrbit(walker, found, settings, folder);
    return ofOrbit(
        "Gaitsmith design: " + walker.name(), found, run, Conditions.ofDesign(walker, settings));
  }

  private static Report ofOrbit(
      String title, StabilityReport found, Recording<PlanarWalk> run, Map<String, String> done) {
    List<Panel> panels = new ArrayList<>(WalkPage.panels(run.run(), done));
    panels.add(1, conclusion(found));
    return new Report(
        title,
        headline(run.title(), found.orbit()),
        found.orbit().stable() && found.orbit().walk().admissible(),
        panels,
        List.of(gait(run, found)));
  }

  private static String headline(String name, Orbit orbit) {
    if (!orbit.walk().admissible()) {
      return format(
          "%s cannot walk its periodic gait, which is not admissible: %s.",
          name, orbit.walk().violations().get(0).detail());
    }
    return verdict(name, orbit.spectralRadius());
  }

  static String verdict(String name, double spectralRadius) {
    return format(
        "%s has %s periodic gait: its largest eigenvalue has modulus %.4f, %s the limit of 1.",
        name,
        spectralRadius < 1 ? "a stable" : "an unstable",
        spectralRadius,
        spectralRadius < 1 ? "below" : "not below");
  }

  /** What the eigenvalues show, and what the paper's theorems add. */
  private static Panel conclusion(StabilityReport report) {
    Orbit orbit = report.orbit();
    String modulus =
        "The full map's largest eigenvalue has modulus " + number(orbit.spectralRadius(), 4);
    String effect =
        orbit.stable() ? ", so a small disturbance dies away" : ", so a small disturbance grows";
    String caveat =
        orbit.walk().admissible()
            ? "."
            : " in the model. But the model does not hold where the gait is not admissible, so this says nothing of a robot.";
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Stability", modulus + effect + caveat);
    facts.put("The paper's theorems", theorems(report));
    return new Panel("Conclusion", facts, false);
  }

  private static String theorems(StabilityReport report) {
    Optional<Hypothesis> failed =
        report.hypotheses().stream().filter(each -> !each.holds()).findFirst();
    if (failed.isEmpty()) {
      return "Every hypothesis holds, so Theorem 1 (a periodic gait exists) and Theorem 2 (it is stable) apply.";
    }
    return format(
        "%s, since it does not hold that %s. The eigenvalues need no such hypothesis, so their verdict stands.",
        report.theoremApplies(1)
            ? "Theorem 1 (a periodic gait exists) applies, but Theorem 2 (it is stable) does not"
            : "Neither applies",
        failed.get().statement());
  }

  private static Recording<PlanarWalk> walkOrbit(
      RobotDescription walker,
      StabilityReport report,
      SimulationSettings settings,
      ReportFolder folder) {
    Simulator simulator = new Simulator(walker.compileWalker(), walker.setup(), settings);
    return WalkPage.record(
        walker,
        simulator,
        folder,
        listener -> simulator.walkFromTouchdown(report.orbit().preImpact(), ORBIT_STEPS, listener));
  }

  private static Section gait(Recording<PlanarWalk> run, StabilityReport report) {
    List<Figure> figures = new ArrayList<>();
    figures.add(
        Plot.eigenvalues(
            report.orbit().eigenvalues(), "restricted map", report.restrictedEigenvalues()));
    figures.addAll(TimePlots.of(run, ""));
    figures.add(new StepPlots(List.of(run), "").hipPath());
    return new Section(
        "Periodic gait",
        "The walker starts at the fixed point. The gait is stable if every eigenvalue of the full map is inside the unit circle.",
        List.of(PlanarScene.of(run)),
        List.of(),
        figures,
        List.of(
            WalkPage.violations(run.run().result()),
            hypotheses(report),
            eigenvalues(
                report.orbit().eigenvalues(), "restricted", report.restrictedEigenvalues())));
  }

  private static Recording<PlanarWalk> walkFromStart(RobotDescription walker, ReportFolder folder) {
    Simulator simulator = new Simulator(walker.compileWalker(), walker.setup());
    return WalkPage.record(
        walker, simulator, folder, listener -> simulator.walk(TRIAL_STEPS, listener));
  }

  private static Table hypotheses(StabilityReport report) {
    return new Table(
        "hypotheses",
        "What the paper's theorems assume",
        List.of("Hypothesis", "Holds", "Evidence", "So"),
        report.hypotheses().stream()
            .map(
                each ->
                    List.of(
                        each.statement(),
                        each.holds() ? "yes" : "no",
                        each.evidence(),
                        consequence(each)))
            .toList());
  }

  private static String consequence(Hypothesis hypothesis) {
    if (hypothesis.holds()) {
      return "";
    }
    return hypothesis.theorems().size() > 1
        ? "Theorems 1 and 2 do not apply"
        : "Theorem " + hypothesis.theorems().get(0) + " does not apply";
  }

  static Table eigenvalues(List<Eigenvalue> full, String name, List<Eigenvalue> others) {
    return new Table(
        "eigenvalue-table",
        "Eigenvalues",
        List.of("Map", "Real part", "Imaginary part", "Modulus"),
        Stream.concat(rows("full", full), rows(name, others)).toList());
  }

  private static Stream<List<String>> rows(String map, List<Eigenvalue> values) {
    return values.stream()
        .map(
            each ->
                List.of(
                    map, number(each.re(), 6), number(each.im(), 6), number(each.modulus(), 6)));
  }
}
