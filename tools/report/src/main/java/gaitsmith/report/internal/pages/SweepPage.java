package gaitsmith.report.internal.pages;

import static gaitsmith.modeler.text.Numbers.format;
import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.page.Panel;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.workbench.sweep.SweepResult;
import gaitsmith.workbench.sweep.SweepRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The report of a sweep: where it succeeded and why it did not, each measure, and the table. */
public final class SweepPage {
  /** Of a measure. The sweep's own file has them all. */
  private static final int DIGITS = 4;

  private final SweepResult result;
  private final Map<String, String> conditions;
  private final List<SweepAxis> axes;

  /** The conditions are those that hold where no axis changes them. */
  public SweepPage(SweepResult result, Map<String, String> conditions) {
    this.result = result;
    this.conditions = conditions;
    axes = IntStream.range(0, result.axes().size()).mapToObj(i -> SweepAxis.of(result, i)).toList();
  }

  public Report report() {
    int count = result.rows().size();
    long failures = result.failed();
    String verdict =
        failures == 0
            ? format("%s succeeded at all %d points of the sweep.", result.name(), count)
            : format(
                "%s succeeded at %d of the sweep's %d points, and failed at %d.",
                result.name(), count - failures, count, failures);
    SweepFigures figures = new SweepFigures(result, axes);
    return new Report(
        "Gaitsmith sweep: " + result.name(),
        verdict,
        failures == 0,
        List.of(wrong(), varied(), new Panel("Where no axis says otherwise", conditions, false)),
        List.of(new Section("", figures.note(), figures.all(), List.of(table()))));
  }

  /** Each kind of failure, with its first point as an example. */
  private Panel wrong() {
    Map<String, String> facts = new LinkedHashMap<>();
    result.rows().stream()
        .filter(SweepRow::failed)
        .collect(Collectors.groupingBy(SweepRow::outcome, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (outcome, rows) ->
                facts.put(
                    outcome + ", at " + rows.size() + (rows.size() == 1 ? " point" : " points"),
                    example(rows.get(0))));
    return Panel.wrong(facts);
  }

  private String example(SweepRow row) {
    return "With " + SweepAxis.words(axes, row) + (row.cause().isEmpty() ? "" : ", " + row.cause());
  }

  private Panel varied() {
    Map<String, String> facts = new LinkedHashMap<>();
    axes.forEach(axis -> facts.put(axis.quantity().label(), axis.summary()));
    return new Panel("What was varied", facts, false);
  }

  private Table table() {
    List<String> columns = new ArrayList<>();
    axes.forEach(axis -> columns.add(axis.quantity().label()));
    columns.add("Outcome");
    result
        .measures()
        .forEach(measure -> columns.add(new Axis(measure.name(), measure.unit()).label()));
    columns.add("First went wrong");
    return new Table(
        "points", "Every point", columns, result.rows().stream().map(this::cells).toList());
  }

  private List<String> cells(SweepRow row) {
    List<String> cells = new ArrayList<>();
    axes.forEach(axis -> cells.add(axis.label(row)));
    cells.add(row.outcome());
    Arrays.stream(row.values())
        .forEach(value -> cells.add(Double.isFinite(value) ? number(value, DIGITS) : ""));
    cells.add(row.cause());
    return cells;
  }
}
