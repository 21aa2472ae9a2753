package gaitsmith.runtime.stability;

import java.util.List;

/**
 * A fixed point of a 3D walker's closed loop over a stride, stable or not.
 *
 * @param stepTime half of the stride's, in seconds
 * @param stepLength half of the stride's, in metres
 * @param designedShare how much of the motion is a designed gait's, from 0 to 1
 * @param residual the most by which a joint's angle, or its speed over ω, fails to repeat
 * @param eigenvalues of the stride's return map, largest first. Those of position and heading,
 *     which are 1, are left out, and so are the hundreds near zero.
 * @param hiddenEigenvalues of stable modes that a push leaves alone, such as the slope's estimate
 */
public record SpatialOrbit(
    double stepTime,
    double stepLength,
    double designedShare,
    double residual,
    List<Eigenvalue> eigenvalues,
    List<Eigenvalue> hiddenEigenvalues) {
  /** Copies the lists. */
  public SpatialOrbit {
    eigenvalues = List.copyOf(eigenvalues);
    hiddenEigenvalues = List.copyOf(hiddenEigenvalues);
  }

  /** In m/s. */
  public double speed() {
    return stepLength / stepTime;
  }

  public double spectralRadius() {
    return eigenvalues.isEmpty() ? 0 : eigenvalues.get(0).modulus();
  }

  /** Whether every eigenvalue is inside the unit circle. */
  public boolean stable() {
    return spectralRadius() < 1;
  }
}
