package gaitsmith.runtime.contact;

/**
 * A friction law. While the foot slides at v, λt = −sign(v) · friction(|v|) · λn. At rest it stays
 * stuck while |λt| ≤ staticFriction · λn.
 *
 * <p>Implement this for a floor of your own, without allocating. A floor that never sticks must
 * have friction(0) = 0, and one that does, friction(0) ≤ staticFriction.
 */
public interface Floor {
  /** The coefficient of friction at a sliding speed ≥ 0, in m/s. */
  double friction(double speed);

  /** μs: zero if the foot never sticks, infinite if it never slides. */
  double staticFriction();

  /** The largest |λt| / λn that is admissible. */
  default double frictionLimit() {
    return sticks() ? staticFriction() : Double.POSITIVE_INFINITY;
  }

  /** Whether the foot can be at rest under a tangential force. */
  default boolean sticks() {
    return staticFriction() > 0;
  }

  /** Whether the foot can slide. */
  default boolean slides() {
    return staticFriction() < Double.POSITIVE_INFINITY;
  }

  /** λt / λn in a sliding mode, at the foot's signed velocity along the floor. */
  default double forceRatio(ContactMode mode, double velocity) {
    double friction = friction(Math.abs(velocity));
    return switch (mode) {
      case SLIDING_FORWARD -> -friction;
      case SLIDING_BACKWARD -> friction;
      case CREEPING -> velocity > 0 ? -friction : friction;
      case STUCK -> throw new IllegalArgumentException("the floor sets no ratio for a stuck foot");
    };
  }
}
