package gaitsmith.workbench.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a sweep's columns are in a file that a spreadsheet may have saved: with another separator,
 * quotes, and columns moved or added.
 *
 * @param places the file's column for each of the sweep's
 * @param width how many columns the file has
 */
record SweepColumns(char separator, List<Integer> places, int width) {
  /** The columns as a sweep writes them. */
  static SweepColumns plain(int count) {
    return new SweepColumns(',', IntStream.range(0, count).boxed().toList(), count);
  }

  /** Empty unless the header has each of the names. */
  static Optional<SweepColumns> find(String header, List<String> names) {
    for (char separator : new char[] {',', ';', '\t'}) {
      List<String> cells = split(header, separator);
      List<Integer> places = new ArrayList<>();
      for (String name : names) {
        // An axis and a measure may share a name.
        IntStream.range(0, cells.size())
            .filter(i -> cells.get(i).equals(name) && !places.contains(i))
            .findFirst()
            .ifPresent(places::add);
      }
      if (places.size() == names.size()) {
        return Optional.of(new SweepColumns(separator, places, cells.size()));
      }
    }
    return Optional.empty();
  }

  static List<String> split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == separator && !quoted) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      } else if (c != '"' || (!quoted && i > 0 && line.charAt(i - 1) == '"')) {
        cell.append(c);
      }
      quoted ^= c == '"';
    }
    cells.add(cell.toString().strip());
    return cells;
  }

  /** Whether a line has nothing in any cell. */
  boolean isBlank(String line) {
    return split(line, separator).stream().allMatch(String::isEmpty);
  }

  /** The sweep's cells of a line, in its order; empty if the line has too few or too many. */
  Optional<List<String>> read(String line) {
    List<String> cells = split(line, separator);
    boolean fits = cells.size() > Collections.max(places) && cells.size() <= width;
    return fits ? Optional.of(places.stream().map(cells::get).toList()) : Optional.empty();
  }

  /** Where semicolons part the cells, a comma is the decimal point. */
  double number(String cell) {
    return cell.isEmpty()
        ? Double.NaN
        : Double.parseDouble(separator == ',' ? cell : cell.replace(',', '.'));
  }

  /** The line for the sweep's cells, which need no quoting. */
  String write(List<String> cells) {
    List<String> line = new ArrayList<>(Collections.nCopies(width, ""));
    for (int i = 0; i < cells.size(); i++) {
      line.set(places.get(i), cells.get(i));
    }
    return String.join(String.valueOf(separator), line) + "\n";
  }
}
