package gaitsmith.workbench.sweep;

import gaitsmith.workbench.internal.Csv;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Where a sweep's columns are in a file that a spreadsheet may have saved, with another separator,
 * quotes, and columns moved or added. An older file lacks the columns that came later.
 *
 * @param places the file's column for each of the sweep's; −1 for one that it lacks
 * @param width how many columns the file has
 */
record SweepColumns(CSVFormat format, List<Integer> places, int width) {
  /** The columns as a sweep writes them. */
  static SweepColumns plain(int count) {
    return new SweepColumns(Csv.FORMAT, IntStream.range(0, count).boxed().toList(), count);
  }

  /** Empty unless the header has each of the names, but for those that it may lack. */
  static Optional<SweepColumns> find(String header, List<String> names, IntPredicate mayLack) {
    for (char separator : new char[] {',', ';', '\t'}) {
      CSVFormat format =
          Csv.FORMAT
              .builder()
              .setDelimiter(separator)
              .setTrim(true)
              .setTrailingData(true)
              .setLenientEof(true)
              .get();
      List<String> cells = split(header, format);
      List<Integer> places = new ArrayList<>();
      for (String name : names) {
        // An axis and a measure may share a name.
        places.add(
            IntStream.range(0, cells.size())
                .filter(i -> cells.get(i).equals(name) && !places.contains(i))
                .findFirst()
                .orElse(-1));
      }
      if (IntStream.range(0, names.size()).allMatch(i -> places.get(i) >= 0 || mayLack.test(i))) {
        return Optional.of(new SweepColumns(format, places, cells.size()));
      }
    }
    return Optional.empty();
  }

  private static List<String> split(String line, CSVFormat format) {
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return parser.stream().flatMap(CSVRecord::stream).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether a line has nothing in any cell. */
  boolean isBlank(String line) {
    return split(line, format).stream().allMatch(String::isEmpty);
  }

  /** The sweep's cells of a line, in its order; empty if the line has too few or too many. */
  Optional<List<String>> read(String line) {
    List<String> cells = split(line, format);
    boolean fits = cells.size() > Collections.max(places) && cells.size() <= width;
    return fits
        ? Optional.of(places.stream().map(i -> i < 0 ? "" : cells.get(i)).toList())
        : Optional.empty();
  }

  /** Where semicolons part the cells, a comma is the decimal point. */
  double number(String cell) {
    return cell.isEmpty()
        ? Double.NaN
        : Double.parseDouble(
            format.getDelimiterString().equals(",") ? cell : cell.replace(',', '.'));
  }

  /** The line for the sweep's cells. */
  String write(List<String> cells) {
    Object[] line = Collections.nCopies(width, "").toArray();
    for (int i = 0; i < cells.size(); i++) {
      if (places.get(i) >= 0) {
        line[places.get(i)] = cells.get(i);
      }
    }
    return format.format(line) + "\n";
  }
}
