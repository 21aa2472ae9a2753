package gaitsmith.runtime.planar;

import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.estimate.MomentumObserver;
import gaitsmith.runtime.internal.StanceFoot;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkingModel;

/** A planar stance foot's λ without a force sensor, from a {@link MomentumObserver}. */
final class ObservedForce {
  private final WalkingModel model;
  private final int size;
  private final double period;
  private final double blend;
  private final MomentumObserver observer;
  private final double[] mass;
  private final double[] acceleration;
  private final double[] known;
  private final double[] unexplained;
  private final double[] noForce;
  private final double[] shortfall;
  private final double[] force;
  private final ConstraintSolver solver;

  ObservedForce(WalkingModel model, ControlSettings settings) {
    this.model = model;
    size = model.coordinates().size();
    int contacts = model.layout().contactRows();
    period = 1 / settings.rate();
    blend = 1 - Math.exp(-settings.observerBandwidth() * period);
    observer = new MomentumObserver(size);
    mass = new double[size * size];
    acceleration = new double[size];
    known = new double[size];
    unexplained = new double[size];
    noForce = new double[contacts];
    shortfall = new double[contacts];
    force = new double[contacts];
    solver = StanceFoot.newSolver(model);
  }

  /** Records what a tick's torques would do without contact. */
  void expect(double[] q, StanceTerms terms, double[] torque) {
    model.massMatrix(q, mass);
    findForce(terms, torque, noForce, known);
  }

  /** Starts a step from the model's own λ, after {@link #expect}. */
  void start(double[] v, StanceTerms terms, double[] torque, double[] modelled) {
    observer.start(v);
    findForce(terms, torque, modelled, observer.residual);
    Vectors.addScaled(-1, known, observer.residual);
  }

  /** D q̈, under some torques and contact forces. */
  private void findForce(StanceTerms terms, double[] torque, double[] contact, double[] result) {
    for (int i = 0; i < size; i++) {
      acceleration[i] = terms.acceleration(i, torque, contact);
    }
    multiplyMass(acceleration, result);
  }

  private void multiplyMass(double[] x, double[] result) {
    for (int i = 0; i < size; i++) {
      result[i] = 0;
      for (int j = 0; j < size; j++) {
        result[i] += mass[i * size + j] * x[j];
      }
    }
  }

  /** Fills in the λ that explains the motion since {@link #expect}. */
  void update(double[] v, StanceTerms terms, double[] estimate) {
    multiplyMass(observer.follow(v, period), unexplained);
    Vectors.addScaled(-1, known, unexplained);
    observer.update(unexplained, blend);
    for (int k = 0; k < estimate.length; k++) {
      shortfall[k] = 0;
      for (int i = 0; i < size; i++) {
        shortfall[k] -= terms.motionByForce(i, k) * observer.residual[i];
      }
    }
    // Least squares in the metric D⁻¹ gives (Jc D⁻¹ Jcᵀ) λ = Jc D⁻¹ r, which is an impact's system.
    if (solver.impact(terms.response, terms.columns(), force.length, shortfall, force).solved()) {
      Vectors.copy(force, estimate);
    }
  }
}
