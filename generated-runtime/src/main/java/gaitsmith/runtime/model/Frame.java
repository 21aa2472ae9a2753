package gaitsmith.runtime.model;

/** The motion of a link frame's origin, in world axes. It shares its model's scratch memory. */
public interface Frame {
  /** p(q): x, y and z. */
  void position(double[] q, double[] position);

  /** J = ∂p/∂q, 3 × n. */
  void jacobian(double[] q, double[] jacobian);

  /** J̇ v: the origin's acceleration when q̈ = 0. */
  void bias(double[] q, double[] v, double[] bias);
}
