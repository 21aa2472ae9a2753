package gaitsmith.workbench.paper;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.runtime.sim.WalkResult;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The paper's Table I, beside the same quantities of the surrogate's runs. */
final class PaperTable {
  /** A row, with the figures that the paper prints. */
  private record Quantity(
      String name,
      String pattern,
      ToDoubleFunction<WalkResult> measure,
      double paperOpenLoop,
      double paperControlled) {
    List<String> cells(WalkResult openLoop, WalkResult controlled) {
      return List.of(
          name,
          format(pattern, measure.applyAsDouble(openLoop)),
          format(pattern, measure.applyAsDouble(controlled)),
          format(pattern, paperOpenLoop),
          format(pattern, paperControlled));
    }
  }

  private static final List<Quantity> QUANTITIES =
      List.of(
          new Quantity("Successful steps", "%.0f", result -> result.steps().size(), 29, 50),
          new Quantity(
              "Terminal pre-impact speed", "%.4f", PaperTable::terminalSpeed, 0.2565, 0.5964),
          new Quantity(
              "Mean |η|", "%.4f", result -> result.indicators().meanAbsSlipError(), 0.6505, 0.0041),
          new Quantity(
              "min σ(A)", "%.4f", result -> result.indicators().minSigma(), 0.4417, 0.4417),
          new Quantity(
              "min ‖Ms‖",
              "%.4f",
              result -> result.indicators().minSlipDecouplingNorm(),
              1.0106,
              1.0106));

  private PaperTable() {}

  /**
   * Each quantity's name, its open-loop and controlled values here, and then those in the paper.
   */
  static List<List<String>> rows(List<PaperRun> surrogate) {
    WalkResult openLoop = PaperRun.find(surrogate, PaperExperiment.OPEN_LOOP).result();
    WalkResult controlled = PaperRun.find(surrogate, PaperExperiment.CONTROLLED).result();
    return QUANTITIES.stream().map(quantity -> quantity.cells(openLoop, controlled)).toList();
  }

  private static double terminalSpeed(WalkResult result) {
    return result.steps().isEmpty()
        ? Double.NaN
        : result.steps().get(result.steps().size() - 1).preImpactSpeed();
  }
}
