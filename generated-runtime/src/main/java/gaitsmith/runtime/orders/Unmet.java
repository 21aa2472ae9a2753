package gaitsmith.runtime.orders;

/**
 * The first order that is met only as nearly as is safe. One that is under way is not among them.
 */
public enum Unmet {
  NONE,
  LOWER,
  LEAN,
  POSTURE,
  REACH
}
