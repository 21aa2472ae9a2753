package gaitsmith.codegen;

import gaitsmith.codegen.internal.SourceFolder;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import java.nio.file.Path;
import java.util.List;

/**
 * One generated class.
 *
 * @param className qualified by its package
 * @param code ASCII text
 */
public record GeneratedSource(String className, String code, List<Problem> warnings) {
  /** Copies the list. */
  public GeneratedSource {
    warnings = List.copyOf(warnings);
  }

  /**
   * Writes the file, whole or not at all, into its package's folder under a source root.
   *
   * @return the file
   * @throws InputException if it cannot, or if a file that Gaitsmith did not write is in the way
   */
  public Path writeTo(Path sourceRoot) {
    return SourceFolder.write(sourceRoot, className, code);
  }
}
