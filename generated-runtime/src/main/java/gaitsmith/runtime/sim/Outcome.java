package gaitsmith.runtime.sim;

/** How a run ended. */
public enum Outcome {
  COMPLETED("it completed every step"),
  FELL("it fell"),
  STALLED("a step never ended"),
  SINGULAR_CONTROL("the matrix that the controller inverts became singular"),
  CONTACT_INCONSISTENT("the contact had no consistent motion (Painlevé's paradox)"),
  DIVERGED("its motion grew too violent to integrate"),
  LOST_BALANCE("it had lost its balance, and would have fallen"),
  OFF_COMMAND("it stayed up, but did not do what was asked");

  private final String explanation;

  Outcome(String explanation) {
    this.explanation = explanation;
  }

  /** A clause in plain words. */
  public String explanation() {
    return explanation;
  }
}
