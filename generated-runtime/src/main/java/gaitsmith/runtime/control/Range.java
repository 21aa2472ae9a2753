package gaitsmith.runtime.control;

/** The closed interval that a joint must stay in. Either end may be infinite. */
public record Range(double lower, double upper) {
  /** Checks the order of the ends. */
  public Range {
    if (!(lower <= upper)) {
      throw new IllegalArgumentException("the limit " + lower + " is above the limit " + upper);
    }
  }
}
