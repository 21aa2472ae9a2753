package gaitsmith.runtime.model;

/**
 * A model generated with the derivatives of its dynamics, for optimisation and MPC. Entry i · n + j
 * of a derivative is that of output i with respect to input j. Nothing allocates.
 */
public interface DifferentiableModel extends RobotModel {
  /** ∂τ/∂q and ∂τ/∂v of {@link #inverseDynamics}, each n × n. ∂τ/∂a is the mass matrix. */
  void inverseDynamicsDerivatives(double[] q, double[] v, double[] a, double[] byQ, double[] byV);

  /**
   * ∂q̈/∂q, ∂q̈/∂v and ∂q̈/∂τ = D⁻¹ of {@link #forwardDynamics}, each n × n, and ∂q̈/∂u = D⁻¹ B, n
   * × m.
   */
  void forwardDynamicsDerivatives(
      double[] q,
      double[] v,
      double[] tau,
      double[] byQ,
      double[] byV,
      double[] byTau,
      double[] byU);
}
