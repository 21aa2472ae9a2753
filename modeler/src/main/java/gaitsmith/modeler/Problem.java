package gaitsmith.modeler;

/**
 * A fault or a warning in a user's input.
 *
 * @param file the file, or the command-line option, that it is in
 * @param line the first is 1; 0 where it concerns the whole
 */
public record Problem(String file, int line, String cause) {
  /** {@code file:line: cause}, on one line. */
  @Override
  public String toString() {
    String text = file + (line > 0 ? ":" + line : "") + ": " + cause;
    return text.replaceAll("\\p{Cntrl}", " ");
  }
}
