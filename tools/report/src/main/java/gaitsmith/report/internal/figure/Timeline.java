package gaitsmith.report.internal.figure;

import gaitsmith.report.internal.files.Conditions;
import gaitsmith.runtime.sim.Push;
import gaitsmith.workbench.run.Incident;
import java.util.ArrayList;
import java.util.List;

/**
 * What happened when in a run, for its plots.
 *
 * @param fall when a fall began; what follows sets no scale. Infinite if none.
 */
public record Timeline(List<Mark> marks, double fall) {
  public static final Timeline EMPTY = new Timeline(List.of(), Double.POSITIVE_INFINITY);

  /** More marks than this would hide the curves. */
  private static final int MOST_INCIDENTS = 200;

  private static final int PUSH_COLOUR = 0xF3DEEA;
  private static final int INCIDENT_COLOUR = 0xB00020;

  /** A push is a band over the plot, an incident a line, and a mode a band along its top. */
  public enum Kind {
    PUSH("push"),
    INCIDENT("went wrong"),
    MODE("");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    /** Its entry in a legend; empty for a kind whose marks say what they are. */
    public String label() {
      return label;
    }
  }

  /** A stretch of time, or an instant, with its words. */
  public record Mark(Kind kind, double from, double to, String words, int colour) {}

  /** Marks the pushes, and the first and the last of the incidents, beside the modes. */
  public static Timeline of(
      List<Push> pushes, List<Incident> incidents, List<Mark> modes, double fall) {
    List<Mark> marks = new ArrayList<>(modes);
    for (Push push : pushes) {
      marks.add(
          new Mark(
              Kind.PUSH,
              push.time(),
              push.time() + push.duration(),
              Conditions.words(push),
              PUSH_COLOUR));
    }
    for (int i = 0; i < incidents.size(); i++) {
      Incident each = incidents.get(i);
      if (Math.min(i, incidents.size() - 1 - i) < MOST_INCIDENTS / 2) {
        marks.add(new Mark(Kind.INCIDENT, each.time(), each.time(), each.words(), INCIDENT_COLOUR));
      }
    }
    return new Timeline(marks, fall);
  }
}
