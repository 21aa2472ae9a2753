package gaitsmith.report.internal.pages;

import static gaitsmith.modeler.text.Numbers.format;
import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.modeler.text.Names;
import gaitsmith.report.Headline;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.motion.Extreme;
import gaitsmith.report.internal.motion.Extremes;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.report.internal.motion.StepPlots;
import gaitsmith.report.internal.motion.TimePlots;
import gaitsmith.report.internal.page.Panel;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.runtime.sim.Indicators;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.workbench.internal.Incident;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The report of one run. */
public final class WalkPage {
  private WalkPage() {}

  public static Report of(Recording run) {
    return new Report(
        "Gaitsmith walk: " + run.title(),
        Headline.ofWalk(run.title(), run.result()),
        run.result().admissible(),
        panels(run, run.conditions()),
        List.of(section("Walk", run.omission(), run)));
  }

  static Section section(String heading, String text, Recording run) {
    StepPlots steps = new StepPlots(List.of(run), "");
    List<Figure> figures = new ArrayList<>(TimePlots.of(run, ""));
    figures.add(steps.hipPath());
    figures.addAll(steps.byStep());
    return new Section(
        heading, text, List.of(run.scene()), List.of(violations(run.result())), figures, List.of());
  }

  /** What went wrong, what was done, and the main figures. */
  static List<Panel> panels(Recording run, Map<String, String> done) {
    WalkResult result = run.result();
    int more = result.violations().size() - 1;
    String then =
        more < 1
            ? ""
            : more + (more == 1 ? " more violation" : " more violations") + ", in the table below";
    return List.of(
        Panel.wrong(Incident.of(result), then, Incident.ending(result)),
        Panel.done(done),
        Panel.figures(figures(run), run.fall()));
  }

  private static Map<String, String> figures(Recording run) {
    WalkResult result = run.result();
    Indicators indicators = result.indicators();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Mean speed", figure(result.meanSpeed(), " m/s"));
    if (!result.steps().isEmpty()) {
      Step last = result.steps().get(result.steps().size() - 1);
      facts.put("Last step", number(last.length(), 4) + " m in " + number(last.time(), 4) + " s");
    }
    if (!Double.isNaN(indicators.minSlipDecouplingNorm())) {
      facts.put("Mean slip error |η|", figure(meanSlipError(result.steps()), " m/s"));
    }
    Extremes extremes = run.extremes();
    facts.put("Peak torque", run.peakTorque());
    facts.put(
        "Least normal force", figure(extremes.negatedNormalForce().before(run.fall()), -1, " N"));
    facts.put("Peak |λt| / λn", figure(extremes.forceRatio().before(run.fall()), 1, ""));
    facts.put("Least σ_min", figure(extremes.negatedSigma().before(run.fall()), -1, ""));
    facts.put(
        "Least σ_min, λ eliminated",
        figure(indicators.minClosedLoopSigma(), result.completed() ? "" : ", fall included"));
    return facts;
  }

  private static double meanSlipError(List<Step> steps) {
    return steps.stream().mapToDouble(step -> step.meanAbsSlipError() * step.time()).sum()
        / steps.stream().mapToDouble(Step::time).sum();
  }

  private static String figure(Optional<Extreme.Peak> peak, double sign, String unit) {
    return peak.map(
            found -> number(sign * found.value(), 4) + unit + " " + Incident.at(found.time()))
        .orElse("");
  }

  private static String figure(double value, String unit) {
    return Double.isFinite(value) ? number(value, 4) + unit : "";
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
