package gaitsmith.report.internal.pages;

import static gaitsmith.modeler.internal.text.Numbers.format;
import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.modeler.internal.text.Names;
import gaitsmith.report.Headline;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.report.internal.motion.StepPlots;
import gaitsmith.report.internal.motion.TimePlots;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.runtime.sim.Indicators;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The report of one run. */
public final class WalkPage {
  private WalkPage() {}

  public static Report of(Recording run) {
    return new Report(
        "Gaitsmith walk: " + run.title(),
        Headline.ofWalk(run.title(), run.result()),
        run.result().admissible(),
        facts(run),
        List.of(section("Walk", run.omission(), run)));
  }

  static Section section(String heading, String text, Recording run) {
    StepPlots steps = new StepPlots(List.of(run), "");
    List<Figure> figures = new ArrayList<>(TimePlots.of(run, ""));
    figures.add(steps.hipPath());
    figures.addAll(steps.byStep());
    return new Section(
        heading, text, List.of(run.scene()), figures, List.of(violations(run.result())));
  }

  static Map<String, String> facts(Recording run) {
    WalkResult result = run.result();
    Indicators indicators = result.indicators();
    Map<String, String> facts = new LinkedHashMap<>();
    fact(facts, "Mean speed", result.meanSpeed(), "m/s");
    if (!result.steps().isEmpty()) {
      Step last = result.steps().get(result.steps().size() - 1);
      facts.put("Last step", number(last.length(), 4) + " m in " + number(last.time(), 4) + " s");
    }
    if (!Double.isNaN(indicators.minSlipDecouplingNorm())) {
      fact(facts, "Mean slip error |η|", indicators.meanAbsSlipError(), "m/s");
    }
    if (!run.inputUnit().isEmpty()) {
      fact(facts, "Peak torque", indicators.peakTorque(), run.inputUnit());
    }
    fact(facts, "Least normal force", indicators.minNormalForce(), "N");
    fact(facts, "Peak |λt| / λn", indicators.peakForceRatio(), "");
    fact(facts, "Least σ_min", indicators.minSigma(), "");
    fact(facts, "Least σ_min, λ eliminated", indicators.minClosedLoopSigma(), "");
    return facts;
  }

  private static void fact(Map<String, String> facts, String label, double value, String unit) {
    if (Double.isFinite(value)) {
      facts.put(label, (number(value, 4) + " " + unit).strip());
    }
  }

  static Table violations(WalkResult result) {
    return new Table(
        "violations",
        "Where the walk is not admissible",
        List.of("Step", "Time (s)", "Cause", "Detail"),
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
