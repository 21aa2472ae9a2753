package gaitsmith.report.internal.pages;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.HeatMap;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.workbench.sweep.Quantity;
import gaitsmith.workbench.sweep.SweepResult;
import gaitsmith.workbench.sweep.SweepRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The report of a sweep: a heat map of each measure, and the table.
 *
 * @param name what was swept
 * @param axes what was varied; one or more
 * @param measures what was measured at each point
 */
public record SweepPage(String name, List<Axis> axes, List<Axis> measures, List<SweepRow> rows) {
  /** With three axes or more, a measure gets a map for each setting of the others, up to this. */
  private static final int MOST_SLICES = 24;

  public static SweepPage of(SweepResult result) {
    return new SweepPage(
        result.name(), axes(result.axes()), axes(result.measures()), result.rows());
  }

  private static List<Axis> axes(List<Quantity> quantities) {
    return quantities.stream().map(each -> new Axis(each.name(), each.unit())).toList();
  }

  public Report report() {
    long failures = rows.stream().filter(SweepRow::failed).count();
    String verdict =
        failures == 0
            ? name + " succeeded at all " + rows.size() + " points of the sweep."
            : name
                + " succeeded at "
                + (rows.size() - failures)
                + " of the sweep's "
                + rows.size()
                + " points, and failed at "
                + failures
                + ".";
    Map<String, String> facts = new LinkedHashMap<>();
    rows.stream()
        .collect(
            Collectors.groupingBy(SweepRow::outcome, LinkedHashMap::new, Collectors.counting()))
        .forEach((outcome, count) -> facts.put(outcome, count.toString()));
    int slices = slices().size();
    String note =
        slices > MOST_SLICES
            ? "The maps show " + MOST_SLICES + " of " + slices + " slices. The table has all."
            : "";
    return new Report(
        "Gaitsmith sweep: " + name,
        verdict,
        failures == 0,
        facts,
        List.of(new Section("", note, List.of(), figures(), List.of(table()))));
  }

  private List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    List<List<SweepRow>> slices = slices().stream().limit(MOST_SLICES).toList();
    for (int measure = 0; measure < measures.size(); measure++) {
      String id = ReportFolder.slug("map " + (measure + 1) + " " + measures.get(measure).name());
      for (int i = 0; i < slices.size(); i++) {
        figures.add(heatMap(slices.size() > 1 ? id + "-" + (i + 1) : id, measure, slices.get(i)));
      }
      if (axes.size() == 1) {
        figures.add(curve(id.replaceFirst("map", "curve"), measure));
      }
    }
    return figures;
  }

  /** The rows, grouped by their places on the third axis and those after it. */
  private Collection<List<SweepRow>> slices() {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> Arrays.stream(row.at()).skip(2).boxed().toList(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  private HeatMap heatMap(String id, int measure, List<SweepRow> slice) {
    boolean flat = axes.size() == 1;
    double[] xs = places(0);
    double[] ys = flat ? new double[1] : places(1);
    StringBuilder setting = new StringBuilder();
    for (int i = 2; i < axes.size(); i++) {
      String value = number(slice.get(0).at()[i], 6) + " " + axes.get(i).unit();
      setting.append(", ").append(axes.get(i).name()).append(" = ").append(value.stripTrailing());
    }
    List<HeatMap.Cell> cells = new ArrayList<>();
    for (SweepRow row : slice) {
      int x = Arrays.binarySearch(xs, row.at()[0]);
      int y = flat ? 0 : Arrays.binarySearch(ys, row.at()[1]);
      cells.add(new HeatMap.Cell(x, y, row.values()[measure], row.failed()));
    }
    return new HeatMap(
        id,
        measures.get(measure).label() + setting,
        axes.get(0),
        labels(xs),
        flat ? new Axis("", "") : axes.get(1),
        flat ? List.of("") : labels(ys),
        measures.get(measure),
        cells);
  }

  private double[] places(int axis) {
    return rows.stream().mapToDouble(row -> row.at()[axis]).distinct().sorted().toArray();
  }

  /** With as few digits as tell the places apart, but at least three. */
  private static List<String> labels(double[] places) {
    for (int digits = 3; ; digits++) {
      int precision = digits;
      List<String> labels =
          Arrays.stream(places).mapToObj(place -> number(place, precision)).toList();
      if (digits == 17 || Set.copyOf(labels).size() == places.length) {
        return labels;
      }
    }
  }

  private Plot curve(String id, int measure) {
    List<SweepRow> sorted =
        rows.stream().sorted(Comparator.comparingDouble(row -> row.at()[0])).toList();
    double[] x = sorted.stream().mapToDouble(row -> row.at()[0]).toArray();
    Function<Boolean, double[]> y =
        failed ->
            sorted.stream()
                .mapToDouble(row -> row.failed() == failed ? row.values()[measure] : Double.NaN)
                .toArray();
    Axis quantity = measures.get(measure);
    return new Plot(
        id,
        quantity.name() + " against " + axes.get(0).name(),
        axes.get(0),
        quantity,
        List.of(
            Series.timeless(
                "succeeded", Series.Style.DOTTED_LINE, Palette.colour(0), x, y.apply(false)),
            Series.timeless("failed", Series.Style.DIAMONDS, Palette.colour(1), x, y.apply(true))));
  }

  private Table table() {
    List<String> columns = new ArrayList<>();
    axes.forEach(axis -> columns.add(axis.label()));
    columns.add("Outcome");
    measures.forEach(measure -> columns.add(measure.label()));
    return new Table(
        "points", "Every point", columns, rows.stream().map(SweepPage::cells).toList());
  }

  private static List<String> cells(SweepRow row) {
    List<String> cells = new ArrayList<>();
    Arrays.stream(row.at()).forEach(place -> cells.add(number(place, 12)));
    cells.add(row.outcome());
    Arrays.stream(row.values())
        .forEach(value -> cells.add(Double.isFinite(value) ? number(value, 7) : ""));
    return cells;
  }
}
