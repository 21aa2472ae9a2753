package gaitsmith.report.internal.motion;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.report.internal.files.Text;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Violation;
import gaitsmith.runtime.sim.WalkResult;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What a page shows of one run. The middle steps of a long one are missing from its moments. */
public final class Recording {
  final Description description;
  final WalkingModel model;
  final Setup setup;
  final List<Moment> moments;

  /** For each moment, x and z of each of the skeleton's points. */
  final double[][] poses;

  private final String title;
  private final Skeleton skeleton;
  private final WalkResult result;

  Recording(
      String title,
      Description description,
      WalkingModel model,
      Setup setup,
      Skeleton skeleton,
      WalkResult result,
      List<Moment> moments) {
    this.title = title;
    this.description = description;
    this.model = model;
    this.setup = setup;
    this.skeleton = skeleton;
    this.result = result;
    this.moments = List.copyOf(moments);
    poses = moments.stream().map(moment -> skeleton.pose(moment.q())).toArray(double[][]::new);
  }

  public String title() {
    return title;
  }

  public Skeleton skeleton() {
    return skeleton;
  }

  /** The run, ready to be drawn. */
  public Scene scene() {
    return PlanarScene.of(this);
  }

  public WalkResult result() {
    return result;
  }

  /** The unit of u, by whether the joints turn or slide; empty for a passive walker. */
  public String inputUnit() {
    if (model.actuators().isEmpty()) {
      return "";
    }
    if (slidesEverywhere()) {
      return "N";
    }
    return model.coordinates().stream().anyMatch(this::slides) ? "N·m or N" : "N·m";
  }

  boolean slidesEverywhere() {
    return model.coordinates().stream().allMatch(this::slides);
  }

  /** Whether a coordinate is a prismatic joint's. */
  boolean slides(String coordinate) {
    return description
        .robot()
        .joint(coordinate)
        .filter(joint -> joint.type() == Joint.Type.PRISMATIC)
        .isPresent();
  }

  /** A figure of each moment. */
  public double[] column(ToDoubleFunction<Moment> figure) {
    return moments.stream().mapToDouble(figure).toArray();
  }

  /** The index of the first moment after the missing steps; 0 if none are missing. */
  public int resumption() {
    return IntStream.range(1, moments.size())
        .filter(i -> moments.get(i).step() > moments.get(i - 1).step() + 1)
        .findFirst()
        .orElse(0);
  }

  /** The same run with the moments after the missing steps alone. */
  Recording lastStretch() {
    return resumption() == 0
        ? this
        : new Recording(
            title,
            description,
            model,
            setup,
            skeleton,
            result,
            moments.subList(resumption(), moments.size()));
  }

  /** Which steps are missing from the moments, in words; empty if none are. */
  public String omission() {
    int next = resumption();
    return next == 0
        ? ""
        : "The animation and the plots against time skip from step "
            + moments.get(next - 1).step()
            + " to step "
            + moments.get(next).step()
            + ". The plots by step and the CSV files cover the whole run.";
  }

  /** Why the run ended early, with the first violation of that step, or else of the one before. */
  public Optional<String> failure() {
    if (result.completed()) {
      return Optional.empty();
    }
    int step = result.steps().size() + 1;
    String sign =
        result.violations().stream()
            .filter(violation -> violation.step() >= step - 1)
            .max(Comparator.comparingInt(Violation::step).thenComparingDouble(each -> -each.time()))
            .map(
                first ->
                    " First, at " + Text.number(first.time(), 4) + " s, " + first.detail() + ".")
            .orElse("");
    return Optional.of(
        "Stopped in step " + step + ": " + result.outcome().explanation() + "." + sign);
  }
}
