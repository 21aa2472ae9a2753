package gaitsmith.report.internal.pages;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.internal.figure.Axis;
import gaitsmith.workbench.sweep.Quantity;
import gaitsmith.workbench.sweep.SweepResult;
import gaitsmith.workbench.sweep.SweepRow;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * An axis of a sweep as a page shows it, which for an angle is in degrees.
 *
 * @param index among a row's axes
 * @param factor from the sweep's unit to the page's
 * @param places its values in the sweep's unit, rising
 * @param labels of those, in the page's unit
 */
record SweepAxis(int index, Axis quantity, double factor, double[] places, List<String> labels) {
  private static final int MOST_LISTED = 6;

  static SweepAxis of(SweepResult result, int index) {
    Quantity quantity = result.axes().get(index);
    boolean angle = quantity.unit().equals("rad");
    double factor = angle ? 180 / Math.PI : 1;
    double[] places =
        result.rows().stream().mapToDouble(row -> row.at()[index]).distinct().sorted().toArray();
    return new SweepAxis(
        index,
        new Axis(quantity.name(), angle ? "°" : quantity.unit()),
        factor,
        places,
        labels(places, factor));
  }

  /**
   * With as few digits as tell the places apart, but at least three. A whole number has all its.
   */
  private static List<String> labels(double[] places, double factor) {
    for (int digits = 3; ; digits++) {
      int precision = digits;
      List<String> labels =
          Arrays.stream(places)
              .map(place -> factor * place)
              .mapToObj(value -> number(value, value == (int) value ? 10 : precision))
              .toList();
      if (digits == 17 || Set.copyOf(labels).size() == places.length) {
        return labels;
      }
    }
  }

  /** A row's place on these axes, such as "mu 0.3, slope 1°". */
  static String words(List<SweepAxis> axes, SweepRow row) {
    return axes.stream().map(axis -> axis.words(row)).collect(Collectors.joining(", "));
  }

  private String words(SweepRow row) {
    String unit = quantity.unit();
    return quantity.name()
        + " "
        + label(row)
        + (unit.isEmpty() || unit.equals("°") ? unit : " " + unit);
  }

  int place(SweepRow row) {
    return Arrays.binarySearch(places, row.at()[index]);
  }

  String label(SweepRow row) {
    return labels.get(place(row));
  }

  String summary() {
    return labels.size() <= MOST_LISTED
        ? String.join(", ", labels)
        : labels.size() + " values from " + labels.get(0) + " to " + labels.get(labels.size() - 1);
  }
}
