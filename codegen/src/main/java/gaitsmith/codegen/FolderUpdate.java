package gaitsmith.codegen;

import gaitsmith.modeler.Problem;
import java.nio.file.Path;
import java.util.List;

/** What {@link Generator#update} did. A file that was up to date is in neither list. */
public record FolderUpdate(List<Path> written, List<Path> removed, List<Problem> warnings) {
  /** Copies the lists. */
  public FolderUpdate {
    written = List.copyOf(written);
    removed = List.copyOf(removed);
    warnings = List.copyOf(warnings);
  }
}
