package gaitsmith.cli.walk;

import static gaitsmith.cli.console.Console.format;
import static gaitsmith.cli.console.Console.row;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Json;
import gaitsmith.modeler.text.Names;
import gaitsmith.report.Headline;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.sim.Indicators;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.Violation;
import gaitsmith.runtime.sim.WalkResult;
import java.util.List;

/** A run as JSON and as a few lines of text. */
public final class WalkSummary {
  static final String SIGMA = "decoupling, min σ(𝒜)";
  static final String SLIP_NORM = "slip row, min ‖Ms‖";

  private static final int VIOLATIONS_SHOWN = 3;

  private WalkSummary() {}

  public static ObjectNode json(WalkResult result) {
    Indicators indicators = result.indicators();
    ObjectNode json =
        Json.object()
            .put("completedSteps", result.steps().size())
            .put("outcome", Names.of(result.outcome()))
            .put("admissible", result.admissible());
    json.set("time", Json.number(result.time()));
    json.set("meanSpeed", Json.number(result.meanSpeed()));
    json.set("meanAbsSlipError", Json.number(indicators.meanAbsSlipError()));
    json.set("minSigma", Json.number(indicators.minSigma()));
    json.set("minClosedLoopSigma", Json.number(indicators.minClosedLoopSigma()));
    json.set("minSlipDecouplingNorm", Json.number(indicators.minSlipDecouplingNorm()));
    json.set("peakTorque", Json.number(indicators.peakTorque()));
    json.set("minNormalForce", Json.number(indicators.minNormalForce()));
    json.set("peakForceRatio", Json.number(indicators.peakForceRatio()));
    json.set(
        "centreOfPressure",
        Json.numbers(indicators.rearmostPressure(), indicators.foremostPressure()));
    json.set("violations", Json.list(result.violations(), WalkSummary::json));
    return json.set("steps", Json.list(result.steps(), WalkSummary::json));
  }

  private static JsonNode json(Violation violation) {
    return Json.object()
        .put("step", violation.step())
        .put("time", violation.time())
        .put("cause", Names.of(violation.cause()))
        .put("detail", violation.detail());
  }

  private static JsonNode json(Step step) {
    ObjectNode json =
        Json.object()
            .put("time", step.time())
            .put("length", step.length())
            .put("slip", step.slip())
            .put("slipLevel", step.patch().slipLevel())
            .put("preImpactSpeed", step.preImpactSpeed())
            .put("meanAbsSlipError", step.meanAbsSlipError())
            .put("peakTorque", step.peakTorque());
    if (step.believedFloor() instanceof SmoothFloor floor) {
      json.putObject("believedFloor").put("mu", floor.mu()).put("speed", floor.speed());
    }
    return json;
  }

  static String text(String name, WalkResult result) {
    StringBuilder text = new StringBuilder(Headline.ofWalk(name, result)).append('\n');
    Indicators indicators = result.indicators();
    if (!result.steps().isEmpty()) {
      Step last = result.steps().get(result.steps().size() - 1);
      text.append(row("mean speed", "%.4f m/s", result.meanSpeed()));
      text.append(row("last step", "%.6f s, %.6f m", last.time(), last.length()));
    }
    if (!Double.isNaN(indicators.minSlipDecouplingNorm())) {
      text.append(row("slip error, mean |η|", "%.3g m/s", indicators.meanAbsSlipError()));
    }
    text.append(
            row(
                SIGMA,
                Double.isNaN(indicators.minClosedLoopSigma())
                    ? "%.4g"
                    : "%.4g, and %.4g with λ eliminated",
                indicators.minSigma(),
                indicators.minClosedLoopSigma()))
        .append(row(SLIP_NORM, "%.5g", indicators.minSlipDecouplingNorm()))
        .append(row("peak torque", "%.4g N·m", indicators.peakTorque()))
        .append(
            row(
                "ground force",
                "λn ≥ %.4g N, |λt|/λn ≤ %.3f",
                indicators.minNormalForce(),
                indicators.peakForceRatio()))
        .append(
            row(
                "centre of pressure",
                "%.3f to %.3f m",
                indicators.rearmostPressure(),
                indicators.foremostPressure()));
    List<Violation> violations = result.violations();
    violations.stream()
        .limit(VIOLATIONS_SHOWN)
        .forEach(
            each ->
                text.append(
                    format(
                        "  violation in step %d, at %.3f s: %s%n",
                        each.step(), each.time(), each.detail())));
    if (violations.size() > VIOLATIONS_SHOWN) {
      text.append(
          format("  and %d more, which --json lists%n", violations.size() - VIOLATIONS_SHOWN));
    }
    return text.toString();
  }
}
