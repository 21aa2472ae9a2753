package gaitsmith.workbench.pipe;

/** A line that cannot be used. The message names the key, where one is to blame. */
final class BadLineException extends Exception {
  private static final long serialVersionUID = 1;

  BadLineException(String message) {
    super(message, null, false, false);
  }
}
