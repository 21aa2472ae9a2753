package gaitsmith.workbench.run;

import static gaitsmith.modeler.text.Numbers.format;

/**
 * Something that went wrong in a run.
 *
 * @param time when it began, in seconds
 * @param what a clause in plain words
 */
public record Incident(double time, String what) {
  /** A moment as every page writes it, and so knows it for a link. */
  public static String at(double time) {
    return format("at %.3f s", time);
  }

  /** Such as "at 2.012 s: the phase runs backwards". */
  public String words() {
    return at(time) + ": " + what;
  }
}
