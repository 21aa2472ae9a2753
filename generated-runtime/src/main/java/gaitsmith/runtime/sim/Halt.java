package gaitsmith.runtime.sim;

import gaitsmith.runtime.control.Status;

/** Ends a run from deep inside the integrator. */
final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Outcome outcome;

  Halt(Outcome outcome) {
    super(outcome.name(), null, false, false);
    this.outcome = outcome;
  }

  /** Throws unless a tick gave torques. */
  static void unless(Status status) {
    if (!status.hasTorque()) {
      throw new Halt(outcomeOf(status));
    }
  }

  static Outcome outcomeOf(Status status) {
    return switch (status) {
      case SINGULAR, INFEASIBLE, UNSOLVED -> Outcome.SINGULAR_CONTROL;
      case CONTACT_INCONSISTENT -> Outcome.CONTACT_INCONSISTENT;
      default -> Outcome.DIVERGED;
    };
  }

  Outcome outcome() {
    return outcome;
  }
}
