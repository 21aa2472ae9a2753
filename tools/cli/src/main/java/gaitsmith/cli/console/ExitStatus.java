package gaitsmith.cli.console;

/** What a command exits with. */
public final class ExitStatus {
  public static final int SUCCESS = 0;

  /** The robot fell, or no gait was found. */
  public static final int FAILURE = 1;

  public static final int BAD_INPUT = 2;

  /** A fault in Gaitsmith itself. */
  public static final int INTERNAL_ERROR = 3;

  private ExitStatus() {}
}
