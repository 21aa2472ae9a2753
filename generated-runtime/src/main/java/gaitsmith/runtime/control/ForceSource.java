package gaitsmith.runtime.control;

/** Where the controller's contact force λ comes from. */
public enum ForceSource {
  /** Solved together with u, from the floor that the controller believes in. */
  MODEL,
  /** Solved together with u, from the measured λt / λn. This needs no model of the floor. */
  RATIO,
  /** The last measurement, taken as given, as in the paper. Diverges if the loop gain exceeds 1. */
  SENSOR,
  /** A momentum observer's estimate, taken as given. Needs a control rate. */
  OBSERVER
}
