package gaitsmith.runtime.spatial;

/** Which feet a walker is on. */
public enum Support {
  /** On both, at rest or leaning into the first step. */
  STANDING,
  /** On both, passing the weight to the foot that has just landed. */
  DOUBLE,
  LEFT,
  RIGHT
}
