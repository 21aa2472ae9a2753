package gaitsmith.report.internal.pages;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.text.Names;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.files.Conditions;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.motion.PlanarScene;
import gaitsmith.report.internal.motion.Recorder;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.report.internal.motion.StepPlots;
import gaitsmith.report.internal.motion.TimePlots;
import gaitsmith.report.internal.page.Panel;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.runtime.sim.Indicators;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkListener;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.workbench.run.Extremes;
import gaitsmith.workbench.run.Incident;
import gaitsmith.workbench.run.PlanarWalk;
import gaitsmith.workbench.run.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The report of one planar run. */
public final class WalkPage {
  private WalkPage() {}

  /** Records a page's only run, which a function makes with a listener for this simulator. */
  public static Recording<PlanarWalk> record(
      RobotDescription walker,
      Simulator simulator,
      ReportFolder folder,
      Function<WalkListener, WalkResult> walk) {
    Recorder recorder = new Recorder(walker, simulator.settings().pushes(), folder);
    return recorder.finish(
        walker.name(), PlanarWalk.run(walker, simulator.settings(), walk, recorder));
  }

  public static Report of(Recording<PlanarWalk> recording) {
    PlanarWalk walk = recording.run();
    List<Section> sections =
        new ArrayList<>(List.of(section("Walk", recording.omissions(), recording)));
    sections.addAll(MotorSection.of(walk));
    return new Report(
        "Gaitsmith walk: " + recording.title(),
        headline(recording),
        walk.findings().admissible(),
        panels(walk, Conditions.of(walk.walker(), walk.settings())),
        sections);
  }

  static String headline(Recording<PlanarWalk> recording) {
    WalkResult result = recording.run().result();
    int count = result.steps().size();
    if (!result.completed()) {
      return format(
          "%s stopped in step %d, at %.2f s: %s.",
          recording.title(), count + 1, result.time(), result.outcome().explanation());
    }
    return format(
        "%s walked %s, %s.",
        recording.title(),
        Facts.count(count, "step"),
        result.admissible() ? "all admissible" : "but not admissibly");
  }

  static Section section(String heading, String text, Recording<PlanarWalk> recording) {
    StepPlots steps = new StepPlots(List.of(recording), "");
    List<Figure> figures = new ArrayList<>(TimePlots.of(recording, ""));
    figures.add(steps.hipPath());
    figures.addAll(steps.byStep());
    return new Section(
        heading,
        text,
        List.of(PlanarScene.of(recording)),
        List.of(),
        figures,
        List.of(violations(recording.run().result())));
  }

  /** What went wrong, what was done, and the main figures. */
  static List<Panel> panels(PlanarWalk walk, Map<String, String> done) {
    int more = walk.result().violations().size() - 1;
    String then = more < 1 ? "" : Facts.count(more, "more violation") + ", in the report's table";
    return List.of(
        Panel.wrong(walk.findings(), then),
        Panel.done(done),
        Panel.figures(figures(walk), walk.findings().fall()));
  }

  private static Map<String, String> figures(PlanarWalk walk) {
    List<Step> steps = walk.result().steps();
    Indicators indicators = walk.indicators();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Mean speed", Facts.figure(walk.result().meanSpeed(), " m/s"));
    if (!steps.isEmpty()) {
      Step last = steps.get(steps.size() - 1);
      facts.put("Last step", format("%.6f m in %.6f s", last.length(), last.time()));
    }
    if (!Double.isNaN(indicators.minSlipDecouplingNorm())) {
      facts.put("Mean slip error |η|", Facts.figure(meanSlipError(steps), " m/s"));
    }
    Facts.addMotors(facts, walk);
    facts.put("Least normal force", extreme(walk, Extremes::least, "lambda_n", " N"));
    facts.put("Peak |λt| / λn", extreme(walk, Extremes::greatest, "force_ratio", ""));
    if (Double.isFinite(indicators.rearmostPressure())) {
      facts.put(
          "Centre of pressure",
          format("%.3f to %.3f m", indicators.rearmostPressure(), indicators.foremostPressure()));
    }
    facts.put("Least σ_min", extreme(walk, Extremes::least, "sigma_min", ""));
    String whole = walk.result().completed() ? "" : ", fall included";
    facts.put("Least σ_min, λ eliminated", Facts.figure(indicators.minClosedLoopSigma(), whole));
    facts.put("Least ‖Ms‖, the slip row", Facts.figure(indicators.minSlipDecouplingNorm(), whole));
    return facts;
  }

  private static double meanSlipError(List<Step> steps) {
    return steps.stream().mapToDouble(step -> step.meanAbsSlipError() * step.time()).sum()
        / steps.stream().mapToDouble(Step::time).sum();
  }

  /** Two samples share the time of an impact, so the words say when it is the earlier. */
  private static String extreme(
      PlanarWalk walk,
      BiFunction<Extremes, String, Optional<Row>> which,
      String column,
      String unit) {
    return which
        .apply(walk.figures().extremes(), column)
        .map(
            row -> {
              double touchdown =
                  walk.result().steps().stream()
                      .limit((int) row.get("step"))
                      .mapToDouble(Step::time)
                      .sum();
              boolean before =
                  row.get("step") <= walk.result().steps().size() && touchdown - row.time() < 1e-3;
              return Facts.figure(row.get(column), unit)
                  + (before ? " just before touchdown " : " ")
                  + Incident.at(row.time());
            })
        .orElse("");
  }

  static Table violations(WalkResult result) {
    return new Table(
        "violations",
        "Where the walk is not admissible",
        List.of("Step", Axis.TIME.label(), "Cause", "Detail"),
        result.violations().stream()
            .map(
                each ->
                    List.of(
                        Integer.toString(each.step()),
                        format("%.3f", each.time()),
                        Names.of(each.cause()),
                        each.detail()))
            .toList());
  }
}
