package gaitsmith.runtime.control;

/** Which leg is on the floor. */
public enum Leg {
  /** The leg that the description names under {@code feet.stance}. */
  LEFT,
  /** The leg that it names under {@code feet.swing}. */
  RIGHT;

  /** The leg that this is not. */
  public Leg other() {
    return this == LEFT ? RIGHT : LEFT;
  }

  /** 0 for the left leg and 1 for the right, for arrays by leg. */
  public int index() {
    return this == LEFT ? 0 : 1;
  }
}
