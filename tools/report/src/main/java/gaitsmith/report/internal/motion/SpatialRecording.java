package gaitsmith.report.internal.motion;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.internal.files.Text;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.List;
import java.util.Optional;

/** What a page shows of a run in 3D. The middle of a long one is missing from its moments. */
public final class SpatialRecording {
  final Skeleton side;
  final Skeleton front;
  final List<SpatialMoment> moments;

  /** The index of the first moment after those that are missing; 0 if none are. */
  final int resumption;

  /** Empty if the run was not simulated, so that nothing is known of its floor. */
  final Optional<Scenario> scenario;

  final List<Footstep> steps;

  /** Why the run ended early. */
  final Optional<String> failure;

  private final RobotDescription walker;
  private final List<SpatialResult.Peak> peaks;

  SpatialRecording(
      RobotDescription walker,
      Optional<Scenario> scenario,
      List<Footstep> steps,
      Optional<String> failure,
      List<SpatialResult.Peak> peaks,
      Skeleton side,
      Skeleton front,
      List<SpatialMoment> moments,
      int resumption) {
    this.walker = walker;
    this.scenario = scenario;
    this.steps = List.copyOf(steps);
    this.failure = failure;
    this.peaks = List.copyOf(peaks);
    this.side = side;
    this.front = front;
    this.moments = List.copyOf(moments);
    this.resumption = resumption;
  }

  public String title() {
    return walker.name();
  }

  public SpatialSetup setup() {
    return walker.spatialSetup();
  }

  double slope() {
    return scenario.map(known -> known.terrain().slope()).orElse(0.0);
  }

  List<Region> regions() {
    return scenario.map(Scenario::patchesAndRegions).orElse(List.of());
  }

  /** Each motor's, in the order of the actuators. */
  public List<SpatialResult.Peak> peaks() {
    return peaks;
  }

  /** What is missing from the moments, in words; empty if nothing is. */
  public String omission() {
    return resumption == 0
        ? ""
        : "The animation and the plots against time skip from "
            + Text.number(moments.get(resumption - 1).time(), 5)
            + " s to "
            + Text.number(moments.get(resumption).time(), 5)
            + " s. The CSV files cover the whole run.";
  }
}
