package gaitsmith.workbench.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.regex.Pattern;

/** Writes one cell of RFC 4180 CSV. */
public final class CsvCell {
  /** A spreadsheet would run a cell that starts like this. */
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-].*", Pattern.DOTALL);

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]");

  private CsvCell() {}

  /** Text as a cell. What looks like a formula gets a leading apostrophe. */
  public static String of(String value) {
    boolean formula = FORMULA.matcher(value).matches() && !NUMBER.matcher(value).matches();
    String cell = formula ? "'" + value : value;
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  /** Text that reads back as the same double, or none if that is not finite. */
  public static String of(double value) {
    if (value == (int) value) {
      return Integer.toString((int) value);
    }
    return Double.isFinite(value) ? NumberOutput.toString(value, true) : "";
  }
}
