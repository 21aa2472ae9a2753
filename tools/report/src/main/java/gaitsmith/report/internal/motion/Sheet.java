package gaitsmith.report.internal.motion;

import gaitsmith.report.internal.files.CsvFile;
import gaitsmith.report.internal.files.ReportFolder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Streams a row of numbers to a CSV file for each thing added, if CSV is wanted. */
record Sheet<T>(List<Column<T>> columns, Optional<CsvFile> file) {
  record Column<T>(String name, ToDoubleFunction<T> value) {}

  static <T> Sheet<T> open(ReportFolder folder, String name, List<Column<T>> columns) {
    return new Sheet<>(columns, folder.stream(name, columns.stream().map(Column::name).toList()));
  }

  /** Adds a column for each entry of an array. */
  static <T> void addEach(
      List<Column<T>> columns, String prefix, List<String> names, Function<T, double[]> values) {
    IntStream.range(0, names.size())
        .forEach(
            i -> columns.add(new Column<>(prefix + names.get(i), row -> values.apply(row)[i])));
  }

  void add(T row) {
    file.ifPresent(
        csv -> {
          columns.forEach(column -> csv.number(column.value().applyAsDouble(row)));
          csv.endRow();
        });
  }
}
