package gaitsmith.report.internal.files;

import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.TemporaryFiles;
import gaitsmith.modeler.text.TextFiles;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Streams bytes to a temporary file, which takes its name when it is whole. A failure to write is
 * kept until then, so that a full disk does not cost a run its result.
 */
public final class StreamedFile {
  private final Path target;
  private final Path temporary;
  private OutputStream out = OutputStream.nullOutputStream();
  private @Nullable IOException failure;

  StreamedFile(Path target) {
    this.target = target;
    temporary = TemporaryFiles.beside(target);
    try {
      Files.createDirectories(Objects.requireNonNull(temporary.getParent()));
      out = new BufferedOutputStream(Files.newOutputStream(temporary));
    } catch (IOException e) {
      failure = e;
    }
  }

  public void write(byte[] bytes) {
    try {
      if (failure == null) {
        out.write(bytes);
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
