package gaitsmith.cli.walk;

import static gaitsmith.cli.console.Console.format;
import static gaitsmith.cli.console.Console.row;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Json;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.sim.Indicators;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.stability.Eigenvalue;
import gaitsmith.runtime.stability.Invariance;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.runtime.stability.SpatialOrbit;
import gaitsmith.runtime.stability.StabilityReport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A stability analysis as JSON and as text. An empty one found no fixed point. */
final class StabilitySummary {
  /** The text leaves out eigenvalues smaller than this. */
  private static final double NEGLIGIBLE = 1e-3;

  private StabilitySummary() {}

  static ObjectNode json(List<String> coordinates, Optional<StabilityReport> found) {
    ObjectNode json = Json.object().put("found", found.isPresent());
    if (found.isEmpty()) {
      json.put("stable", false).putNull("stepTime").putNull("stepLength").putArray("eigenvalues");
      json.putArray("restrictedEigenvalues");
      return json;
    }
    StabilityReport report = found.get();
    Orbit orbit = report.orbit();
    Step step = orbit.step();
    json.put("stable", orbit.stable())
        .put("admissible", orbit.walk().admissible())
        .put("stepTime", step.time())
        .put("stepLength", step.length())
        .put("speed", step.length() / step.time())
        .put("peakTorque", step.peakTorque())
        .put("residual", orbit.residual());
    json.set("cost", Json.number(step.cost()));
    json.set("eigenvalues", json(orbit.eigenvalues()));
    json.set("restrictedEigenvalues", json(report.restrictedEigenvalues()));
    json.set("transverseEigenvalues", json(report.transverseEigenvalues()));
    json.set("minSigma", Json.number(orbit.walk().indicators().minSigma()));
    json.set(
        "minSlipDecouplingNorm", Json.number(orbit.walk().indicators().minSlipDecouplingNorm()));
    json.set("forceLoopGain", Json.number(report.forceLoopGain()));
    ObjectNode invariance = json.putObject("invariance");
    invariance.set("withoutCorrection", json(report.withoutCorrection()));
    invariance.set("withCorrection", json(report.withCorrection()));
    json.set("coordinates", Json.strings(coordinates));
    json.set("preImpact", json(orbit.preImpact()));
    json.set("postImpact", json(orbit.postImpact()));
    json.put("theorem1", report.theoremApplies(1)).put("theorem2", report.theoremApplies(2));
    return json.set(
        "hypotheses",
        Json.list(
            report.hypotheses(),
            each ->
                Json.object()
                    .put("statement", each.statement())
                    .put("holds", each.holds())
                    .put("evidence", each.evidence())));
  }

  /** The same keys in 3D, where the eigenvalues are of a stride. */
  static ObjectNode json(Optional<SpatialOrbit> found) {
    if (found.isEmpty()) {
      return json(List.of(), Optional.empty()).without("restrictedEigenvalues");
    }
    SpatialOrbit orbit = found.get();
    ObjectNode json =
        Json.object()
            .put("found", true)
            .put("stable", orbit.stable())
            .put("stepTime", orbit.stepTime())
            .put("stepLength", orbit.stepLength())
            .put("speed", orbit.speed())
            .put("designedShare", orbit.designedShare())
            .put("residual", orbit.residual());
    json.set("eigenvalues", json(orbit.eigenvalues()));
    return json.set("hiddenEigenvalues", json(orbit.hiddenEigenvalues()));
  }

  private static JsonNode json(List<Eigenvalue> values) {
    return Json.list(values, value -> Json.numbers(value.re(), value.im()));
  }

  private static JsonNode json(Invariance invariance) {
    return Json.object()
        .<ObjectNode>set("atOrbit", Json.number(invariance.atOrbit()))
        .set("aroundOrbit", Json.number(invariance.aroundOrbit()));
  }

  private static JsonNode json(State state) {
    return Json.object()
        .<ObjectNode>set("q", Json.numbers(state.q()))
        .set("v", Json.numbers(state.v()));
  }

  static String text(String verdict, Optional<StabilityReport> found) {
    StringBuilder text = new StringBuilder(verdict).append('\n');
    found.ifPresent(report -> text.append(figures(report)).append(theorems(report)));
    return text.toString();
  }

  private static String figures(StabilityReport report) {
    Orbit orbit = report.orbit();
    Step step = orbit.step();
    Indicators indicators = orbit.walk().indicators();
    return row(
            "step",
            "%.6f s, %.6f m, %.4f m/s",
            step.time(),
            step.length(),
            step.length() / step.time())
        + row(
            "effort", "%.5g N²·m·s per metre, peak torque %.4g N·m", step.cost(), step.peakTorque())
        + row("full map", "%s", spectrum(orbit.eigenvalues()))
        + row("restricted map", "%s", spectrum(report.restrictedEigenvalues()))
        + (report.transverseEigenvalues().isEmpty()
            ? ""
            : row("transverse matrix", "%s", spectrum(report.transverseEigenvalues())))
        + row("decoupling, min σ(𝒜)", "%.4g", indicators.minSigma())
        + row("slip row, min ‖Ms‖", "%.5g", indicators.minSlipDecouplingNorm())
        + row(
            "invariance residual",
            "%.2g, and %.2g with the correction",
            report.withoutCorrection().atOrbit(),
            report.withCorrection().atOrbit())
        + row("measured-λ loop gain", "%.3f", report.forceLoopGain())
        + orbit.walk().violations().stream()
            .map(each -> row("violation", "%s", each.detail()))
            .collect(Collectors.joining());
  }

  private static String theorems(StabilityReport report) {
    StringBuilder text = new StringBuilder();
    if (report.orbit().stable() && !report.theoremApplies(2)) {
      text.append("The full map shows this stability by itself. The paper's proof assumes more:\n");
    }
    text.append(
        format(
            "Theorem 1 (a periodic gait exists) %s; Theorem 2 (it is stable) %s:%n",
            applies(report, 1), applies(report, 2)));
    report
        .hypotheses()
        .forEach(
            each ->
                text.append(
                    format(
                        "  %s  %s (%s)%n",
                        each.holds() ? "holds" : "FAILS", each.statement(), each.evidence())));
    return text.toString();
  }

  private static String applies(StabilityReport report, int theorem) {
    return report.theoremApplies(theorem) ? "applies" : "does not apply";
  }

  /** Each conjugate pair once, and each repeated value once with its count. */
  private static String spectrum(List<Eigenvalue> values) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Eigenvalue value : values) {
      boolean real = Math.abs(value.im()) < 5e-6;
      if (value.modulus() < NEGLIGIBLE) {
        counts.merge("below " + NEGLIGIBLE, 1, Integer::sum);
      } else if (real || value.im() > 0) {
        counts.merge(
            format("%.5f", value.re()) + (real ? "" : format(" ± %.5fi", value.im())),
            1,
            Integer::sum);
      }
    }
    return counts.isEmpty()
        ? "no eigenvalues"
        : counts.entrySet().stream()
            .map(each -> each.getKey() + (each.getValue() > 1 ? " (×" + each.getValue() + ")" : ""))
            .collect(Collectors.joining(", "));
  }
}
