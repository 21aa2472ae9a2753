package gaitsmith.workbench.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** The cells and the lines of the CSV files that Gaitsmith writes. */
public final class Csv {
  public static final CSVFormat FORMAT = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  /** A spreadsheet would run a cell that starts like this, unless it is a number. */
  private static final Pattern FORMULA =
      Pattern.compile("(?!-\\d+(\\.\\d+)?([eE][-+]?\\d+)?$)\\s*[=+@-]");

  private Csv() {}

  /** Text as a cell. What looks like a formula gets a leading apostrophe. */
  public static String text(String value) {
    return FORMULA.matcher(value).lookingAt() ? "'" + value : value;
  }

  /** A cell that reads back as the same double, or an empty one if that is not finite. */
  public static String number(double value) {
    if (value == (int) value) {
      return Integer.toString((int) value);
    }
    return Double.isFinite(value) ? NumberOutput.toString(value, true) : "";
  }
}
