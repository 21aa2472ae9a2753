package gaitsmith.runtime.planar;

import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.internal.StanceFoot;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Arrays;

/**
 * Estimates λ without a force sensor (De Luca and Mattone, 2003). The momentum p = D v obeys ṗ = (C
 * + Cᵀ) v + D q̈₀ + Jcᵀ λ, where q̈₀ is the acceleration without contact. The part of ṗ that the
 * known terms leave unexplained, low-pass filtered, is Jcᵀ λ. Allocates nothing.
 */
final class MomentumObserver {
  private final WalkingModel model;
  private final int size;
  private final double period;
  private final double blend;
  private final double[] mass;
  private final double[] coriolis;
  private final double[] free;
  private final double[] noForce;
  private final double[] predicted;
  private final double[] shortfall;
  private final double[] force;
  private final ConstraintSolver solver;

  MomentumObserver(WalkingModel model, ControlSettings settings) {
    this.model = model;
    size = model.coordinates().size();
    int contacts = model.layout().contactRows();
    period = 1 / settings.rate();
    blend = 1 - Math.exp(-settings.observerBandwidth() * period);
    mass = new double[size * size];
    coriolis = new double[size * size];
    free = new double[size];
    noForce = new double[contacts];
    predicted = new double[size];
    shortfall = new double[contacts];
    force = new double[contacts];
    solver = StanceFoot.newSolver(model);
  }

  /** Records where the momentum would be one tick from now, without contact. */
  void predict(double[] q, double[] v, StanceTerms terms, double[] torque) {
    model.massMatrix(q, mass);
    model.coriolisMatrix(q, v, coriolis);
    for (int i = 0; i < size; i++) {
      free[i] = terms.acceleration(i, torque, noForce);
    }
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int j = 0; j < size; j++) {
        sum += mass[i * size + j] * (v[j] + period * free[j]);
        sum += period * (coriolis[i * size + j] + coriolis[j * size + i]) * v[j];
      }
      predicted[i] = sum;
    }
  }

  /** Moves {@code estimate} towards the force that explains the momentum since {@link #predict}. */
  void update(double[] q, double[] v, StanceTerms terms, double[] estimate) {
    model.massMatrix(q, mass);
    Arrays.fill(shortfall, 0);
    for (int i = 0; i < size; i++) {
      double gained = -predicted[i];
      for (int j = 0; j < size; j++) {
        gained += mass[i * size + j] * v[j];
      }
      for (int k = 0; k < estimate.length; k++) {
        shortfall[k] -= terms.motionByForce(i, k) * gained / period;
      }
    }
    // Least squares in the metric D⁻¹ gives (Jc D⁻¹ Jcᵀ) λ = Jc D⁻¹ r, which is an impact's system.
    if (!solver.impact(terms.response, terms.columns(), force.length, shortfall, force).solved()) {
      return;
    }
    for (int k = 0; k < estimate.length; k++) {
      estimate[k] += blend * (force[k] - estimate[k]);
    }
  }
}
