package gaitsmith.runtime.sim;

import java.util.Locale;

/** A violation while its step goes on, with the worst reading so far. */
final class Breach {
  /**
   * A value that fails its condition.
   *
   * @param subject whose value it is, such as "the stance foot"
   * @param quantity how to format it, with its unit
   * @param severity more is worse
   */
  record Reading(double time, String subject, String quantity, double value, double severity) {
    String words() {
      return String.format(Locale.ROOT, quantity, value);
    }
  }

  private final int step;
  private final Violation.Cause cause;
  private final String predicate;
  private final Reading first;
  private Reading worst;

  /** The predicate has %s for the value. */
  Breach(int step, Violation.Cause cause, String predicate, Reading first) {
    this.step = step;
    this.cause = cause;
    this.predicate = predicate;
    this.first = first;
    worst = first;
  }

  /** A force does not compare with the impulse before it, and takes its place. */
  void add(Reading reading) {
    if (!reading.quantity().equals(worst.quantity()) || reading.severity() > worst.severity()) {
      worst = reading;
    }
  }

  Violation violation() {
    String detail = first.subject() + " " + predicate.formatted(first.words());
    if (!worst.words().equals(first.words())) {
      String whose = worst.subject().equals(first.subject()) ? "" : " for " + worst.subject();
      detail +=
          String.format(
              Locale.ROOT, " (at worst %s%s at %.3f s)", worst.words(), whose, worst.time());
    }
    return new Violation(step, first.time(), cause, detail);
  }
}
