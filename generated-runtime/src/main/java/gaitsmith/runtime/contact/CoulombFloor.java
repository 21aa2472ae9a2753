package gaitsmith.runtime.contact;

/** Stuck while |λt| ≤ μs λn; otherwise λt = −μk λn sign(v). */
public record CoulombFloor(double staticFriction, double kineticFriction) implements Floor {
  /** Checks that 0 ≤ μk ≤ μs and μs > 0. */
  public CoulombFloor {
    if (!(kineticFriction >= 0
        && staticFriction >= kineticFriction
        && staticFriction > 0
        && Double.isFinite(staticFriction))) {
      throw new IllegalArgumentException(
          "a Coulomb floor needs static friction > 0 and kinetic friction from 0 up to it, not "
              + staticFriction
              + " and "
              + kineticFriction);
    }
  }

  @Override
  public double friction(double speed) {
    return kineticFriction;
  }
}
