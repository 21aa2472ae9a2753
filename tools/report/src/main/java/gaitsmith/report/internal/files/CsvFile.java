package gaitsmith.report.internal.files;

import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.TemporaryFiles;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.workbench.internal.CsvCell;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Streams rows of RFC 4180 CSV to a temporary file, which takes its name when it is whole. A
 * failure to write is kept until then, so that a full disk does not cost a run its result.
 */
public final class CsvFile {
  private final Path target;
  private final Path temporary;
  private final StringBuilder row = new StringBuilder();
  private Writer out = Writer.nullWriter();
  private @Nullable IOException failure;

  CsvFile(Path target, List<String> columns) {
    this.target = target;
    temporary = TemporaryFiles.beside(target);
    try {
      Files.createDirectories(Objects.requireNonNull(temporary.getParent()));
      out = Files.newBufferedWriter(temporary);

    } catch (IOException e) {
      failure = e;
    }
    columns.forEach(this::text);
    endRow();
  }

  public void text(String value) {
    row.append(CsvCell.of(value)).append(',');
  }

  public void number(double value) {
    row.append(CsvCell.of(value)).append(',');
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
