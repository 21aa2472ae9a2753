package gaitsmith.report.internal.motion;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.geometry.RobotGeometry;
import gaitsmith.report.internal.figure.Timeline;
import gaitsmith.report.internal.files.Conditions;
import gaitsmith.report.internal.scene.Scene;
import gaitsmith.report.internal.scene.Skeleton;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.workbench.internal.Incident;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a page shows of one run. Most steps of a long one are missing from its moments. */
public final class Recording {
  final RobotDescription walker;
  final SimulationSettings settings;
  final WalkingModel model;
  final Setup setup;
  final List<Moment> moments;

  /** For each moment, x, y and z of each of the skeleton's points. */
  final double[][] poses;

  private final String title;
  private final Skeleton skeleton;
  private final WalkResult result;
  private final Extremes extremes;

  Recording(
      String title,
      RobotDescription walker,
      WalkingModel model,
      SimulationSettings settings,
      Skeleton skeleton,
      WalkResult result,
      Extremes extremes,
      List<Moment> moments) {
    this.title = title;
    this.walker = walker;
    this.model = model;
    setup = walker.setup();
    this.settings = settings;
    this.extremes = extremes;
    this.skeleton = skeleton;
    this.result = result;
    this.moments = List.copyOf(moments);
    poses = moments.stream().map(moment -> skeleton.pose(moment.q())).toArray(double[][]::new);
  }

  public String title() {
    return title;
  }

  Skeleton skeleton() {
    return skeleton;
  }

  /** The run, ready to be drawn. */
  public Scene scene() {
    return PlanarScene.of(this);
  }

  public WalkResult result() {
    return result;
  }

  public Extremes extremes() {
    return extremes;
  }

  /** What was done to the robot. */
  public Map<String, String> conditions() {
    return Conditions.of(walker, settings);
  }

  /** When the step that failed began, or half way through it if it was the first. Else infinite. */
  public double fall() {
    if (result.completed()) {
      return Double.POSITIVE_INFINITY;
    }
    return result.steps().isEmpty()
        ? result.time() / 2
        : result.steps().stream().mapToDouble(Step::time).sum();
  }

  Timeline timeline() {
    return Timeline.of(settings.pushes(), Incident.of(result), fall());
  }

  /** Before any fall, with its actuator and its time; empty for a passive walker. */
  public String peakTorque() {
    return extremes
        .torque()
        .before(fall())
        .map(
            peak ->
                number(peak.value(), 4)
                    + " "
                    + inputUnit()
                    + ", by "
                    + model.actuators().get(peak.owner())
                    + " "
                    + Incident.at(peak.time()))
        .orElse("");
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
    return walker.geometry().joint(coordinate).filter(RobotGeometry.Motion::slides).isPresent();
  }

  /** A figure of each moment. */
  public double[] column(ToDoubleFunction<Moment> figure) {
    return moments.stream().mapToDouble(figure).toArray();
  }

  /** The index of the first moment after each gap. */
  List<Integer> resumptions() {
    return IntStream.range(1, moments.size())
        .filter(i -> moments.get(i).step() > moments.get(i - 1).step() + 1)
        .boxed()
        .toList();
  }

  /** The last of those; 0 if there is no gap. */
  int resumption() {
    return resumptions().stream().reduce(0, Math::max);
  }

  /** The same run with the moments after its last gap alone. */
  Recording lastStretch() {
    return resumption() == 0
        ? this
        : new Recording(
            title,
            walker,
            model,
            settings,
            skeleton,
            result,
            extremes,
            moments.subList(resumption(), moments.size()));
  }

  /** Which steps are missing from the moments, in words; empty if none are. */
  public String omission() {
    return resumptions().isEmpty()
        ? ""
        : resumptions().stream()
            .map(
                next ->
                    "from step "
                        + moments.get(next - 1).step()
                        + " to step "
                        + moments.get(next).step())
            .collect(
                Collectors.joining(
                    ", and ",
                    "The animation and the plots against time skip ",
                    ". The plots by step and the CSV files cover the whole run."));
  }

  /** Why the run ended early. */
  Optional<String> failure() {
    String step = "Stopped in step " + (result.steps().size() + 1);
    return Incident.ending(result).map(end -> step + ", " + end.words() + ".");
  }
}
