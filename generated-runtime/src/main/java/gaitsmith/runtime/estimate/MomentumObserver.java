package gaitsmith.runtime.estimate;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/**
 * Finds the forces that no model term explains, without an acceleration sensor (De Luca and
 * Mattone, 2003). The change in momentum D Δv that the known forces leave over, low-pass filtered,
 * is the generalised force from outside: Jᵀ λ. Allocates nothing.
 */
public final class MomentumObserver implements Stateful {
  /** By coordinate: the filtered force. */
  public final double[] residual;

  final double[] acceleration;
  private final double[] lastVelocity;

  /** For this many coordinates. */
  public MomentumObserver(int size) {
    residual = new double[size];
    acceleration = new double[size];
    lastVelocity = new double[size];
  }

  /** Takes the velocity from which the first change is counted. */
  public void start(double[] v) {
    Vectors.copy(v, lastVelocity);
  }

  /** Begins a tick. Returns the mean acceleration since the last, until the next call. */
  public double[] follow(double[] v, double seconds) {
    double rate = 1 / seconds;
    for (int i = 0; i < v.length; i++) {
      acceleration[i] = rate * (v[i] - lastVelocity[i]);
      lastVelocity[i] = v[i];
    }
    return acceleration;
  }

  /**
   * Ends it.
   *
   * @param force by coordinate, what that acceleration took beyond the forces that are known
   * @param blend the share of it that enters the filter
   */
  public void update(double[] force, double blend) {
    for (int i = 0; i < residual.length; i++) {
      residual[i] += blend * (force[i] - residual[i]);
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(residual);
    snapshot.exchange(lastVelocity);
  }
}
