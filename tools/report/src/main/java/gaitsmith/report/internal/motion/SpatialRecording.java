package gaitsmith.report.internal.motion;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.internal.files.Text;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.List;

/** What a page shows of a run in 3D. The middle of a long one is missing from its moments. */
public final class SpatialRecording {
  final Skeleton side;
  final Skeleton front;
  final List<SpatialMoment> moments;

  /** The index of the first moment after those that are missing; 0 if none are. */
  final int resumption;

  private final RobotDescription walker;
  private final Scenario scenario;
  private final SpatialResult result;
  private final List<SpatialResult.Peak> peaks;

  SpatialRecording(
      RobotDescription walker,
      Scenario scenario,
      SpatialResult result,
      List<SpatialResult.Peak> peaks,
      Skeleton side,
      Skeleton front,
      List<SpatialMoment> moments,
      int resumption) {
    this.walker = walker;
    this.scenario = scenario;
    this.result = result;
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

  public Scenario scenario() {
    return scenario;
  }

  public SpatialResult result() {
    return result;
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
