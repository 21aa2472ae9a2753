package gaitsmith.runtime.contact;

/**
 * The classical floor, which holds the foot whatever the force.
 *
 * @param frictionLimit a run that needs more friction than this is not admissible
 */
public record NoSlipFloor(double frictionLimit) implements Floor {
  /** Checks that the limit is positive. */
  public NoSlipFloor {
    if (!(frictionLimit > 0)) {
      throw new IllegalArgumentException("a no-slip floor needs mu > 0, not " + frictionLimit);
    }
  }

  /** A floor on which any tangential force is admissible. */
  public NoSlipFloor() {
    this(Double.POSITIVE_INFINITY);
  }

  @Override
  public double friction(double speed) {
    return 0;
  }

  @Override
  public double staticFriction() {
    return Double.POSITIVE_INFINITY;
  }
}
