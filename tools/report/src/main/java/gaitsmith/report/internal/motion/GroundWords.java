package gaitsmith.report.internal.motion;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Scenario;
import java.util.ArrayList;
import java.util.List;

/** A scenario's ground in words. */
public final class GroundWords {
  private GroundWords() {}

  public static String of(Scenario scenario) {
    List<String> parts = new ArrayList<>(List.of(of(scenario.terrain().floor())));
    double slope = Math.toDegrees(scenario.terrain().slope());
    if (slope != 0) {
      parts.add(number(Math.abs(slope), 3) + (slope > 0 ? "° downhill" : "° uphill"));
    }
    for (Region region : scenario.patchesAndRegions()) {
      parts.add(of(region.floor()) + of("x", region.x()) + of("y", region.y()));
    }
    return String.join("; ", parts);
  }

  static String of(Floor floor) {
    double kinetic = floor.friction(0.1);
    return "μ "
        + number(floor.staticFriction(), 3)
        + (kinetic == floor.staticFriction() ? "" : " (" + number(kinetic, 3) + " sliding)");
  }

  /** Nothing for the whole of an axis. */
  static String of(String axis, Range range) {
    String from = Double.isFinite(range.lower()) ? " from " + number(range.lower(), 4) : "";
    String to = Double.isFinite(range.upper()) ? " up to " + number(range.upper(), 4) : "";
    return from.isEmpty() && to.isEmpty() ? "" : ", " + axis + from + to + " m";
  }
}
