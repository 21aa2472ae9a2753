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

  /** By coordinate: the last tick's change of velocity, and its unexplained impulse. */
  final double[] change;

  final double[] impulse;
  private final double[] lastVelocity;

  /** For this many coordinates. */
  public MomentumObserver(int size) {
    residual = new double[size];
    change = new double[size];
    impulse = new double[size];
    lastVelocity = new double[size];
  }

  /** Takes the velocity from which the first change is counted. */
  public void start(double[] v) {
    Vectors.copy(v, lastVelocity);
  }

  /**
   * One tick.
   *
   * @param mass D
   * @param known the generalised force that alone would give D a
   * @param blend the share of this tick's force that enters the filter
   */
  public void update(double[] mass, double[] v, double[] known, double seconds, double blend) {
    int size = v.length;
    for (int i = 0; i < size; i++) {
      change[i] = v[i] - lastVelocity[i];
    }
    for (int i = 0; i < size; i++) {
      double gained = 0;
      for (int j = 0; j < size; j++) {
        gained += mass[i * size + j] * change[j];
      }
      impulse[i] = gained - seconds * known[i];
      residual[i] += blend * (impulse[i] / seconds - residual[i]);
    }
    start(v);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(residual);
    snapshot.exchange(lastVelocity);
  }
}
