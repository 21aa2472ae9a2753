package gaitsmith.cli;

import static gaitsmith.cli.Console.format;
import static gaitsmith.cli.PaperExperiment.CONTROLLED;
import static gaitsmith.cli.PaperExperiment.NO_SLIP_GAIT;
import static gaitsmith.cli.PaperExperiment.OPEN_LOOP;

import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.files.Text;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.report.internal.motion.StepPlots;
import gaitsmith.report.internal.motion.TimePlots;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The report of the paper's experiment: its figures and Table I, then the same on a rigid body. */
final class PaperPage {
  private PaperPage() {}

  static Report of(List<PaperRun> surrogate, List<PaperRun> rigidBody, FrictionMap friction) {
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
        Map.of(),
        List.of(
            rigidBody(rigidBody), friction.section(), tableOne(surrogate), surrogate(surrogate)));
  }

  private static int steps(List<PaperRun> runs, String key) {
    return PaperRun.find(runs, key).result().steps().size();
  }

  private static Section surrogate(List<PaperRun> shown) {
    List<Recording> runs = shown.stream().map(PaperRun::recording).toList();
    StepPlots plots = new StepPlots(runs, "surrogate-");
    List<Figure> figures = new ArrayList<>(plots.byStep());
    figures.add(plots.hipPath("x", "height"));
    return new Section(
        "Surrogate",
        "The surrogate has no feet: it is seven masses on rails, each with its own actuator."
            + " Both runs enforce the same outputs, so the hip takes the same path, at different speeds.",
        runs,
        figures,
        List.of());
  }

  private static Section tableOne(List<PaperRun> surrogate) {
    Table table =
        new Table(
            "table-1",
            "",
            List.of("Quantity", "Open loop", "Controlled", "Paper: open loop", "Paper: controlled"),
            PaperTable.rows(surrogate));
    return new Section(
        "Table I",
        "The paper does not give its surrogate's drift, gait or gains, so its figures compare with these in kind only."
            + " Speeds and η are in m/s.",
        List.of(),
        List.of(),
        List.of(table));
  }

  private static Section rigidBody(List<PaperRun> shown) {
    List<Recording> runs = shown.stream().map(PaperRun::recording).toList();
    StepPlots plots = new StepPlots(runs, "rigid-body-");
    List<Figure> figures = new ArrayList<>(plots.byStep());
    figures.add(plots.hipPath());
    for (Plot plot :
        TimePlots.of(PaperRun.find(shown, CONTROLLED).recording(), "rigid-body-controlled-")) {
      figures.add(plot.named(plot.id(), plot.title() + ", controlled"));
    }
    return new Section(
        "Rigid body",
        "Rival controllers take the same seven-link robot over the same floor, which changes every ten steps.",
        runs,
        figures,
        List.of(rivals(runs)));
  }

  private static Table rivals(List<Recording> runs) {
    return new Table(
        "rivals",
        "The rivals",
        List.of(
            "Controller",
            "Steps",
            "Admissible",
            "Mean speed (m/s)",
            "Peak torque (N·m)",
            "Failure"),
        runs.stream()
            .map(
                run ->
                    List.of(
                        run.title(),
                        Integer.toString(run.result().steps().size()),
                        run.result().admissible() ? "yes" : "no",
                        run.result().steps().isEmpty()
                            ? ""
                            : Text.number(run.result().meanSpeed(), 4),
                        Text.number(run.result().indicators().peakTorque(), 4),
                        run.failure().orElse("")))
            .toList());
  }
}
