package gaitsmith.runtime.control;

/** What the design of a gait minimises, for each metre walked. */
public enum GaitCost {
  /** ∫‖u‖² dt, which is the heat in like motors. */
  TORQUE,
  /** ∫Σ|u q̇| dt: the motors' work, with none won back in braking. */
  WORK,
  /** ∫‖q̈‖² dt, for a calm motion. */
  ACCELERATION
}
