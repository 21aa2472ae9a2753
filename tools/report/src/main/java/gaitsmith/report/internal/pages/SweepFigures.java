package gaitsmith.report.internal.pages;

import static gaitsmith.modeler.text.Numbers.format;
import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.HeatMap;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.workbench.sweep.Sweep;
import gaitsmith.workbench.sweep.SweepResult;
import gaitsmith.workbench.sweep.SweepRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A sweep's maps: of success, and of each measure. Seeds are repeats, so a cell sums up all of its
 * seeds, unless there is no other axis.
 */
final class SweepFigures {
  /** With three axes or more, there is a map for each setting of the later ones, up to this. */
  private static final int MOST_SLICES = 24;

  private final SweepResult result;

  /** The axes but the seeds: across, up, and those that tell the slices apart. */
  private final List<SweepAxis> axes;

  private final List<List<SweepRow>> slices;

  SweepFigures(SweepResult result, List<SweepAxis> all) {
    this.result = result;
    axes =
        all.stream()
            .filter(axis -> all.size() == 1 || !axis.quantity().name().equals(Sweep.SEED))
            .toList();
    slices = grouped(result.rows(), later());
  }

  private List<SweepAxis> later() {
    return axes.stream().skip(2).toList();
  }

  private static List<List<SweepRow>> grouped(List<SweepRow> rows, List<SweepAxis> by) {
    return List.copyOf(
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> by.stream().map(axis -> axis.place(row)).toList(),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values());
  }

  /** How to read the figures, if they need that. */
  String note() {
    String seeds =
        axes.size() < result.axes().size()
            ? "A cell holds every seed, and its measure is the mean over those that succeeded. "
            : "";
    String cut =
        slices.size() > MOST_SLICES
            ? format(
                "The maps show %d of %d slices. The table has all.", MOST_SLICES, slices.size())
            : "";
    return (seeds + cut).strip();
  }

  List<Figure> all() {
    List<Figure> figures =
        new ArrayList<>(maps("map-outcome", "Outcome", Axis.SUCCESS, this::outcome));
    for (int i = 0; i < result.measures().size(); i++) {
      int measure = i;
      Axis quantity = new Axis(result.measures().get(i).name(), result.measures().get(i).unit());
      String id = ReportFolder.slug((i + 1) + " " + quantity.name());
      figures.addAll(
          maps("map-" + id, quantity.label(), quantity, rows -> measured(rows, measure)));
      if (axes.size() == 1) {
        figures.add(curve("curve-" + id, quantity, measure));
      }
    }
    return figures;
  }

  private List<HeatMap> maps(
      String id, String title, Axis quantity, Function<List<SweepRow>, HeatMap.Cell> cell) {
    boolean flat = axes.size() == 1;
    List<HeatMap> maps = new ArrayList<>();
    for (List<SweepRow> slice : slices.subList(0, Math.min(MOST_SLICES, slices.size()))) {
      maps.add(
          new HeatMap(
              slices.size() > 1 ? id + "-" + (maps.size() + 1) : id,
              later().isEmpty() ? title : title + ", " + SweepAxis.words(later(), slice.get(0)),
              axes.get(0).quantity(),
              axes.get(0).labels(),
              flat ? new Axis("", "") : axes.get(1).quantity(),
              flat ? List.of("") : axes.get(1).labels(),
              quantity,
              grouped(slice, axes).stream().map(cell).toList()));
    }
    return maps;
  }

  private HeatMap.Cell outcome(List<SweepRow> rows) {
    long good = succeeded(rows).size();
    String text = rows.size() == 1 ? rows.get(0).outcome() : good + "/" + rows.size();
    String note =
        rows.stream()
            .filter(SweepRow::failed)
            .findFirst()
            .map(
                first ->
                    text
                        + (rows.size() == 1 ? "" : " succeeded; one " + first.outcome())
                        + (first.cause().isEmpty() ? "" : "; first, " + first.cause()))
            .orElse(text);
    return cell(rows, (double) good / rows.size(), text, note.strip());
  }

  private HeatMap.Cell measured(List<SweepRow> rows, int measure) {
    double mean = mean(rows, measure);
    return cell(rows, mean, Double.isFinite(mean) ? number(mean, 3) : "", number(mean, 4));
  }

  private HeatMap.Cell cell(List<SweepRow> rows, double value, String text, String note) {
    SweepRow any = rows.get(0);
    return new HeatMap.Cell(
        axes.get(0).place(any),
        axes.size() == 1 ? 0 : axes.get(1).place(any),
        value,
        succeeded(rows).isEmpty(),
        text,
        SweepAxis.words(axes, any) + ": " + note);
  }

  private static List<SweepRow> succeeded(List<SweepRow> rows) {
    return rows.stream().filter(row -> !row.failed()).toList();
  }

  /** Over the rows that succeeded, or over all if none did. */
  private static double mean(List<SweepRow> rows, int measure) {
    List<SweepRow> counted = succeeded(rows).isEmpty() ? rows : succeeded(rows);
    return counted.stream().mapToDouble(row -> row.values()[measure]).average().orElseThrow();
  }

  /** A failure's value would set the scale, so it leaves a gap here, and is on the map. */
  private Plot curve(String id, Axis quantity, int measure) {
    SweepAxis axis = axes.get(0);
    double[] x = Arrays.stream(axis.places()).map(place -> axis.factor() * place).toArray();
    double[] y = new double[x.length];
    Arrays.fill(y, Double.NaN);
    grouped(succeeded(result.rows()), axes)
        .forEach(rows -> y[axis.place(rows.get(0))] = mean(rows, measure));
    return new Plot(
        id,
        quantity.name() + " against " + axis.quantity().name() + ", where it succeeded",
        axis.quantity(),
        quantity,
        List.of(
            Series.timeless(quantity.name(), Series.Style.DOTTED_LINE, Palette.colour(0), x, y)));
  }
}
