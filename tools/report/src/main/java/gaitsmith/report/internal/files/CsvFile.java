package gaitsmith.report.internal.files;

import com.fasterxml.jackson.core.io.NumberOutput;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams rows of RFC 4180 CSV to a temporary file, which takes its name when it is whole. A
 * failure to write is kept until then, so that a full disk does not cost a run its result.
 */
public final class CsvFile {
  /** A spreadsheet would run a cell that starts like this. */
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-].*", Pattern.DOTALL);

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]");

  private final Path target;
  private final Path temporary;
  private final StringBuilder row = new StringBuilder();
  private Writer out = Writer.nullWriter();
  private @Nullable IOException failure;

  CsvFile(Path target, List<String> columns) {
    this.target = target;
    temporary = target.resolveSibling(".gaitsmith-" + UUID.randomUUID() + ".tmp");
    try {
      Files.createDirectories(Objects.requireNonNull(temporary.getParent()));
      out = Files.newBufferedWriter(temporary);
      temporary.toFile().deleteOnExit();
    } catch (IOException e) {
      failure = e;
    }
    columns.forEach(this::text);
    endRow();
  }

  public void text(String value) {
    row.append(cell(value)).append(',');
  }

  public void number(double value) {
    row.append(cell(value)).append(',');
  }

  /** Text as a cell. What looks like a formula gets a leading apostrophe. */
  public static String cell(String value) {
    boolean formula = FORMULA.matcher(value).matches() && !NUMBER.matcher(value).matches();
    String cell = formula ? "'" + value : value;
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  /** Text that reads back as the same double, or none if that is not finite. */
  public static String cell(double value) {
    if (value == (int) value) {
      return Integer.toString((int) value);
    }
    return Double.isFinite(value) ? NumberOutput.toString(value, true) : "";
  }

  public void endRow() {
    row.setCharAt(row.length() - 1, '\n');
    try {
      if (failure == null) {
        out.append(row);
      }
    } catch (IOException e) {
      failure = e;
    }
    row.setLength(0);
  }

  void finish() {
    try {
      if (failure != null) {
        throw failure;
      }
      out.close();
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw Location.of(target).error("cannot write it: " + TextFiles.reason(e));
    }
  }

  void discard() {
    try {
      out.close();
    } catch (IOException e) {
      failure = e;
    }
    temporary.toFile().delete();
  }
}
