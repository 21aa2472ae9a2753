package gaitsmith.report.internal.motion;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.modeler.Problem;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.figure.Timeline;
import gaitsmith.report.internal.scene.Skeleton;
import gaitsmith.workbench.run.Row;
import gaitsmith.workbench.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a page shows of one run. Most of a long one is missing from its rows.
 *
 * @param resumptions the index of the first row after each gap
 */
public record Recording<R extends Run>(
    String title, R run, Skeleton skeleton, List<Row> rows, List<Integer> resumptions) {

  /** NaN throughout if the run has no such column. */
  double[] column(String name) {
    return column(row -> row.get(name));
  }

  double[] column(ToDoubleFunction<Row> figure) {
    return rows.stream().mapToDouble(figure).toArray();
  }

  /** A column against time, in the colour of that place in a plot. */
  Series line(int index, String name, String column) {
    return line(index, name, column(column));
  }

  Series line(int index, String name, double[] values) {
    double[] time = column("time");
    return Series.nth(index, name, time, values, time);
  }

  /** Two guides against time, each with only the points at which it changes. */
  List<Series> bounds(String name, ToDoubleFunction<Row> lower, ToDoubleFunction<Row> upper) {
    return List.of(guide(name, column(lower)), guide(name, column(upper)));
  }

  private Series guide(String name, double[] y) {
    int[] corners =
        IntStream.range(0, y.length)
            .filter(
                i ->
                    i == 0
                        || i == y.length - 1
                        || resumptions.contains(i)
                        || Double.compare(y[i - 1], y[i + 1]) != 0)
            .toArray();
    return Series.timeless(name, Series.Style.BOUND, Palette.GUIDE, column("time"), y)
        .only(corners);
  }

  /** For each row, the mean of the values from so many seconds before it to so many after. */
  double[] mean(double[] values, double before, double after) {
    double[] time = column("time");
    double[] means = new double[values.length];
    int from = 0;
    int to = 0;
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      while (to < values.length && time[to] <= time[i] + after) {
        sum += values[to++];
      }
      while (time[from] < time[i] - before) {
        sum -= values[from++];
      }
      means[i] = sum / (to - from);
    }
    return means;
  }

  /** x, y and z of each of the skeleton's points. The first is the root link's origin. */
  double[] pose(Row row) {
    return skeleton.pose(row.array("q"));
  }

  /** The same run with the rows after its last gap alone. */
  Recording<R> lastStretch() {
    int first = resumptions.stream().reduce(0, Math::max);
    return new Recording<>(title, run, skeleton, rows.subList(first, rows.size()), List.of());
  }

  Timeline timeline() {
    return Timeline.of(run.pushes(), run.findings().incidents(), modes(), run.findings().fall());
  }

  /** Each stretch in one of the supervisor's modes; none if there was no supervisor. */
  private List<Timeline.Mark> modes() {
    List<Timeline.Mark> marks = new ArrayList<>();
    Row first = rows.get(0);
    for (int i = 1; i < rows.size() && !first.state("mode").isEmpty(); i++) {
      Row row = rows.get(i);
      if (i == rows.size() - 1 || row.get("mode") != first.get("mode")) {
        marks.add(
            new Timeline.Mark(
                Timeline.Kind.MODE,
                first.time(),
                row.time(),
                first.state("mode"),
                Palette.pale((int) first.get("mode"))));
        first = row;
      }
    }
    return marks;
  }

  /** What the page does not show, in words; empty if it shows all. */
  public String omissions() {
    List<String> sentences = new ArrayList<>();
    List<Problem> unread = skeleton.unreadShapes();
    if (!unread.isEmpty()) {
      sentences.add(
          format(
              "%d of the robot's shapes cannot be drawn, so their links are shown as a skeleton with their collision shapes. The first: %s.",
              unread.size(), unread.get(0).cause()));
    }
    if (!resumptions.isEmpty()) {
      sentences.add(
          resumptions.stream()
              .map(next -> "from " + place(rows.get(next - 1)) + " to " + place(rows.get(next)))
              .collect(
                  Collectors.joining(
                      ", and ",
                      "The animation and the plots against time skip ",
                      ". The figures and the CSV files cover the whole run.")));
    }
    return String.join(" ", sentences);
  }

  private static String place(Row row) {
    return Double.isNaN(row.get("step"))
        ? format("%.2f s", row.time())
        : format("step %.0f", row.get("step"));
  }
}
