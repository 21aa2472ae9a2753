package gaitsmith.report.internal.files;

import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.TemporaryFiles;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.workbench.internal.Csv;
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
    addText(columns);
  }

  /** A row of words, which stay words in a spreadsheet. */
  public void addText(List<String> cells) {
    add(cells.stream().map(Csv::text).toList());
  }

  /** A row of cells as they are. */
  public void add(List<String> cells) {
    try {
      if (failure == null) {
        Csv.FORMAT.printRecord(out, cells.toArray());
      }
    } catch (IOException e) {
      failure = e;
    }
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
