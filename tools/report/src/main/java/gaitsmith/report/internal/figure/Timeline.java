package gaitsmith.report.internal.figure;

import gaitsmith.report.internal.files.Conditions;
import gaitsmith.runtime.sim.Push;
import gaitsmith.workbench.internal.Incident;
import java.util.ArrayList;
import java.util.List;

/**
 * What happened when in a run, for its plots.
 *
 * @param fall when a fall began; what follows sets no scale and no main figure. Infinite if none.
 */
public record Timeline(List<Mark> marks, double fall) {
  public static final Timeline EMPTY = new Timeline(List.of(), Double.POSITIVE_INFINITY);

  /** More marks than this would hide the curves. */
  private static final int MOST_INCIDENTS = 200;

  /** The kinds of mark. A push is a band, and an incident a line. */
  public enum Kind {
    PUSH("push", 0xF3DEEA),
    INCIDENT("went wrong", 0xB00020);

    private final String label;
    private final int colour;

    Kind(String label, int colour) {
      this.label = label;
      this.colour = colour;
    }

    public String label() {
      return label;
    }

    public int colour() {
      return colour;
    }
  }

  /** A stretch of time, or an instant, with its words. */
  public record Mark(Kind kind, double from, double to, String words) {}

  /** Marks the pushes, and the first and the last of the incidents. */
  public static Timeline of(List<Push> pushes, List<Incident> incidents, double fall) {
    List<Mark> marks = new ArrayList<>();
    for (Push push : pushes) {
      marks.add(
          new Mark(Kind.PUSH, push.time(), push.time() + push.duration(), Conditions.words(push)));
    }
    for (int i = 0; i < incidents.size(); i++) {
      Incident each = incidents.get(i);
      if (Math.min(i, incidents.size() - 1 - i) < MOST_INCIDENTS / 2) {
        marks.add(new Mark(Kind.INCIDENT, each.time(), each.time(), each.words()));
      }
    }
    return new Timeline(marks, fall);
  }
}
