package gaitsmith.report.internal.motion;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.Problem;
import gaitsmith.report.internal.scene.Scene;
import gaitsmith.report.internal.scene.Skeleton;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What a page shows of a run in 3D. Most of a long one is missing from its moments. */
public final class SpatialRecording {
  final RobotDescription walker;
  final Skeleton skeleton;
  final List<SpatialMoment> moments;

  /** The index of the first moment after each gap. */
  final List<Integer> resumptions;

  /** Empty if the run was not simulated, so that nothing is known of its floor. */
  final Optional<Scenario> scenario;

  final List<Footstep> steps;
  final Ending ending;
  private final List<Extreme> torques;

  SpatialRecording(
      RobotDescription walker,
      Optional<Scenario> scenario,
      List<Footstep> steps,
      Ending ending,
      List<Extreme> torques,
      Skeleton skeleton,
      List<List<SpatialMoment>> stretches) {
    this.walker = walker;
    this.scenario = scenario;
    this.steps = List.copyOf(steps);
    this.ending = ending;
    this.torques = torques;
    this.skeleton = skeleton;
    moments = new ArrayList<>(stretches.get(0));
    resumptions = new ArrayList<>();
    for (List<SpatialMoment> stretch : stretches.subList(1, stretches.size())) {
      resumptions.add(moments.size());
      moments.addAll(stretch);
    }
  }

  public String title() {
    return walker.name();
  }

  public SpatialSetup setup() {
    return walker.spatialSetup();
  }

  public Ending ending() {
    return ending;
  }

  /** The run, ready to be drawn. */
  public Scene scene() {
    return SpatialScene.of(this);
  }

  double slope() {
    return scenario.map(known -> known.terrain().slope()).orElse(0.0);
  }

  List<Region> regions() {
    return scenario.map(Scenario::patchesAndRegions).orElse(List.of());
  }

  List<Push> pushes() {
    return scenario.map(known -> known.settings().pushes()).orElse(List.of());
  }

  /** The first moment after the last gap; 0 if there is none. */
  int resumption() {
    return resumptions.stream().reduce(0, Math::max);
  }

  double[] column(ToDoubleFunction<SpatialMoment> figure) {
    return moments.stream().mapToDouble(figure).toArray();
  }

  /** For each moment, the mean of the values within one step's time on either side. */
  double[] strideMean(double[] values) {
    double[] time = column(SpatialMoment::time);
    double reach = setup().get(GaitSetting.STEP_TIME);
    double[] means = new double[values.length];
    int from = 0;
    int to = 0;
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      while (to < values.length && time[to] < time[i] + reach) {
        sum += values[to++];
      }
      while (time[from] < time[i] - reach) {
        sum -= values[from++];
      }
      means[i] = sum / (to - from);
    }
    return means;
  }

  /** Each motor's before any fall, in the order of the actuators. */
  public List<SpatialResult.Peak> peaks() {
    List<SpatialResult.Peak> peaks = new ArrayList<>();
    for (String name : walker.actuators()) {
      Extreme.Peak peak =
          torques.get(peaks.size()).before(ending.fall()).orElse(new Extreme.Peak(0, 0, 0));
      peaks.add(new SpatialResult.Peak(name, peak.value(), peak.time()));
    }
    return peaks;
  }

  /** What the page does not show, in words; empty if it shows all. */
  public String omissions() {
    List<Problem> unread = skeleton.unreadShapes();
    String shapes =
        unread.isEmpty()
            ? ""
            : format(
                "%d of the robot's shapes cannot be drawn, so their links are shown as a skeleton with their collision shapes. The first: %s. ",
                unread.size(), unread.get(0).cause());
    String gaps =
        resumptions.isEmpty()
            ? ""
            : resumptions.stream()
                .map(
                    next ->
                        format(
                            "from %.2f s to %.2f s",
                            moments.get(next - 1).time(), moments.get(next).time()))
                .collect(
                    Collectors.joining(
                        ", and ",
                        "The animation and the plots against time skip ",
                        ". The CSV files cover the whole run."));
    return (shapes + gaps).strip();
  }

  /** The largest of the {@link #peaks}. */
  public SpatialResult.Peak peak() {
    return peaks().stream()
        .max(Comparator.comparingDouble(SpatialResult.Peak::torque))
        .orElse(new SpatialResult.Peak("", 0, 0));
  }
}
