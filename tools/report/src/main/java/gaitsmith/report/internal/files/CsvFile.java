package gaitsmith.report.internal.files;

import gaitsmith.workbench.internal.Csv;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Rows of RFC 4180 CSV, in UTF-8. */
public record CsvFile(StreamedFile file) {
  /** A row of words, which stay words in a spreadsheet. */
  public void addText(List<String> cells) {
    add(cells.stream().map(Csv::text).toList());
  }

  /** A row of cells as they are. */
  public void add(List<String> cells) {
    file.write((Csv.FORMAT.format(cells.toArray()) + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
