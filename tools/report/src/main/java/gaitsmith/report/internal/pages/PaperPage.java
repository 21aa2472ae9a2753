package gaitsmith.report.internal.pages;

import static gaitsmith.modeler.text.Numbers.format;
import static gaitsmith.workbench.paper.PaperExperiment.CONTROLLED;
import static gaitsmith.workbench.paper.PaperExperiment.NO_SLIP_GAIT;
import static gaitsmith.workbench.paper.PaperExperiment.OPEN_LOOP;

import gaitsmith.modeler.text.Names;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.HeatMap;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.files.Conditions;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.files.Text;
import gaitsmith.report.internal.motion.PlanarScene;
import gaitsmith.report.internal.motion.Recorder;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.report.internal.motion.StepPlots;
import gaitsmith.report.internal.motion.TimePlots;
import gaitsmith.report.internal.page.Panel;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.workbench.paper.FrictionMap;
import gaitsmith.workbench.paper.PaperExperiment;
import gaitsmith.workbench.paper.PaperResults;
import gaitsmith.workbench.paper.PaperRun;
import gaitsmith.workbench.paper.Trial;
import gaitsmith.workbench.run.Findings;
import gaitsmith.workbench.run.PlanarWalk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The report of the paper's experiment: its figures and Table I, then the same on a rigid body. */
public final class PaperPage {
  /** A run's share of the page: most runs show only their animation, and some fall. */
  private static final double SHARE = 1 / 3.0;

  /** The paper's figures, by the ids of our plots without their prefix. */
  private static final Map<String, String> FIGURES =
      Map.of(
          "slip-level",
          "Fig. 1, top",
          "floor",
          "Fig. 1, top",
          "pre-impact-speed",
          "Fig. 1, middle",
          "slip-error",
          "Fig. 1, bottom",
          "hip-path",
          "Fig. 2");

  private final ReportFolder folder;
  private final Map<Trial, Recording<PlanarWalk>> recordings = new HashMap<>();

  /** A page whose runs stream their samples to this folder. */
  public PaperPage(ReportFolder folder) {
    this.folder = folder;
  }

  /** Walks a trial, and keeps its recording for the page. */
  public WalkResult walk(Trial trial) {
    String prefix = ReportFolder.slug(Names.of(trial.body()) + " " + trial.key()) + "-";
    Recorder recorder = new Recorder(trial.walker(), List.of(), folder, prefix, SHARE);
    PlanarWalk walk =
        PlanarWalk.run(trial.walker(), SimulationSettings.defaults(), trial::walk, recorder);
    recordings.put(trial, recorder.finish(trial.title(), walk));
    return walk.result();
  }

  private Recording<PlanarWalk> recording(PaperRun run) {
    return Objects.requireNonNull(recordings.get(run.trial()));
  }

  /** The report of an experiment whose trials were all walked by {@link #walk}. */
  public Report report(PaperResults results) {
    List<PaperRun> surrogate = results.surrogate();
    List<PaperRun> rigidBody = results.rigidBody();
    String verdict =
        format(
            "Of %d steps, the rigid body walked %d with slip control, %d with a no-slip gait and %d in open loop."
                + " The surrogate walked %d with slip control and %d in open loop.",
            PaperExperiment.STEPS,
            steps(rigidBody, CONTROLLED),
            steps(rigidBody, NO_SLIP_GAIT),
            steps(rigidBody, OPEN_LOOP),
            steps(surrogate, CONTROLLED),
            steps(surrogate, OPEN_LOOP));
    boolean good =
        Stream.of(surrogate, rigidBody)
            .allMatch(runs -> PaperRun.find(runs, CONTROLLED).result().admissible());
    return new Report(
        "Gaitsmith: the paper's experiment",
        verdict,
        good,
        List.of(wrong(rigidBody), Panel.done(done(rigidBody))),
        List.of(
            rigidBody(rigidBody),
            friction(results.friction()),
            tableOne(results),
            surrogate(surrogate)));
  }

  private static Panel wrong(List<PaperRun> runs) {
    Map<String, String> facts = new LinkedHashMap<>();
    runs.forEach(run -> facts.put(run.trial().title(), Findings.of(run.result()).cause()));
    return new Panel("What went wrong first, on the rigid body", facts, true);
  }

  private static Map<String, String> done(List<PaperRun> runs) {
    Map<String, String> facts =
        Conditions.of(
            PaperRun.find(runs, CONTROLLED).trial().walker(), SimulationSettings.defaults());
    facts.put("Control", "continuous, without delay, noise or pushes");
    return facts;
  }

  /** Says in each title which of the paper's figures it is, if any. */
  private static List<Figure> captioned(List<Plot> plots, String prefix, String relation) {
    List<Figure> figures = new ArrayList<>();
    for (Plot plot : plots) {
      String figure = FIGURES.get(plot.id().substring(prefix.length()));
      figures.add(
          figure == null
              ? plot
              : plot.named(plot.id(), plot.title() + " (" + relation + figure + ")"));
    }
    return figures;
  }

  private static Table explanations(String id, List<PaperRun> runs) {
    return new Table(
        id,
        "",
        List.of("Controller", "What it is"),
        runs.stream().map(run -> List.of(run.trial().title(), run.trial().explanation())).toList());
  }

  private static int steps(List<PaperRun> runs, String key) {
    return PaperRun.find(runs, key).result().steps().size();
  }

  private Section surrogate(List<PaperRun> shown) {
    List<Recording<PlanarWalk>> runs = shown.stream().map(this::recording).toList();
    StepPlots plots = new StepPlots(runs, "surrogate-");
    List<Plot> figures = new ArrayList<>(plots.byStep());
    figures.add(plots.hipPath("x", "height"));
    return new Section(
        "Surrogate",
        "The surrogate has no feet: it is seven masses on rails, each with its own actuator."
            + " Both runs enforce the same outputs, so the hip takes the same path, at different speeds.",
        runs.stream().map(PlanarScene::of).toList(),
        List.of(explanations("surrogate-controllers", shown)),
        captioned(figures, "surrogate-", "the paper's "),
        List.of());
  }

  private static Section tableOne(PaperResults results) {
    Table table =
        new Table(
            "table-1",
            "",
            List.of("Quantity", "Open loop", "Controlled", "Paper: open loop", "Paper: controlled"),
            results.tableOne());
    return new Section(
        "Table I",
        "The paper does not give its surrogate's drift, gait or gains, so its figures compare with these in kind only."
            + " Speeds and η are in m/s.",
        List.of(),
        List.of(table));
  }

  private Section rigidBody(List<PaperRun> shown) {
    List<Recording<PlanarWalk>> runs = shown.stream().map(this::recording).toList();
    StepPlots plots = new StepPlots(runs, "rigid-body-");
    List<Plot> papers = new ArrayList<>(plots.byStep());
    papers.add(plots.hipPath());
    List<Figure> figures = captioned(papers, "rigid-body-", "as the paper's ");
    for (Plot plot :
        TimePlots.of(recording(PaperRun.find(shown, CONTROLLED)), "rigid-body-controlled-")) {
      figures.add(plot.named(plot.id(), plot.title() + ", controlled"));
    }
    return new Section(
        "Rigid body",
        "Rival controllers take the same seven-link robot over the same floor, which changes every ten steps."
            + " b is the speed at which a controller asks the stance foot to slide, and η is its error.",
        runs.stream().map(PlanarScene::of).toList(),
        List.of(explanations("rigid-body-controllers", shown)),
        figures,
        List.of(rivals(runs)));
  }

  private static Section friction(FrictionMap friction) {
    List<HeatMap.Cell> places = new ArrayList<>();
    for (int row = 0; row < friction.trials().size(); row++) {
      for (int column = 0; column < FrictionMap.FRICTIONS.size(); column++) {
        FrictionMap.Cell cell = friction.cells().get(row).get(column);
        String note =
            format(
                "%s, μ %.2f: %d admissible steps; %s",
                friction.trials().get(row).title(),
                FrictionMap.FRICTIONS.get(column),
                cell.admissibleSteps(),
                cell.outcome().explanation());
        places.add(
            HeatMap.Cell.of(
                column, row, cell.admissibleSteps(), cell.outcome() != Outcome.COMPLETED, note));
      }
    }
    HeatMap map =
        new HeatMap(
            "friction-map",
            "Admissible steps of " + FrictionMap.STEPS,
            new Axis("μ", ""),
            FrictionMap.FRICTIONS.stream().map(mu -> format("%.2f", mu)).toList(),
            new Axis("", ""),
            friction.trials().stream().map(Trial::title).toList(),
            new Axis("Admissible steps", ""),
            places);
    return new Section(
        "As friction falls",
        "Each controller keeps its gait for μ = 0.3 and walks on one smooth floor. A cell counts the steps before the first violation; a cross marks a walk that did not finish.",
        List.of(map),
        List.of());
  }

  private static Table rivals(List<Recording<PlanarWalk>> runs) {
    return new Table(
        "rivals",
        "The rivals",
        List.of(
            "Controller",
            "Steps",
            "Admissible",
            "Mean speed (m/s)",
            "Peak torque, before any fall",
            "First went wrong"),
        runs.stream().map(PaperPage::rivalRow).toList());
  }

  private static List<String> rivalRow(Recording<PlanarWalk> run) {
    WalkResult result = run.run().result();
    return List.of(
        run.title(),
        Integer.toString(result.steps().size()),
        result.admissible() ? "yes" : "no",
        result.steps().isEmpty() ? "" : Text.number(result.meanSpeed(), 4),
        Facts.peakTorque(run.run()),
        run.run().findings().cause());
  }
}
