package gaitsmith.runtime.model;

import java.util.List;

/**
 * The dynamics D(q) q̈ + C(q, v) v + G(q) = τ + F(q, v) of one robot, where v = dq/dt and F holds
 * the description's passive forces (zero unless it gives some).
 *
 * <p>Units are SI and world z is up. Matrices are flat and row-major. Outputs come last, are filled
 * whole, and must not be one of the inputs. An array of the wrong length gets an {@link
 * IllegalArgumentException}. No method that fills an array allocates.
 *
 * <p>An instance owns scratch memory: give each thread a {@link #copy}.
 */
public interface RobotModel {
  /** The robot's name in its description. */
  String name();

  /** The names of the n coordinates, as the description spells them, in array order. */
  List<String> coordinates();

  /** The names of the m actuators, in array order. */
  List<String> actuators();

  /** The names of the frames that {@link #frame} knows. */
  List<String> frames();

  /** The names of the tunable parameters. */
  List<String> parameters();

  /** The current value of a tunable parameter. */
  double parameter(String name);

  /** Sets a tunable parameter, with the same effect as generating again with that value. */
  void setParameter(String name, double value);

  /** A new instance with the same parameter values. */
  RobotModel copy();

  /** D(q), n × n. */
  void massMatrix(double[] q, double[] mass);

  /** The Christoffel matrix C(q, v), n × n, for which Ḋ − 2C is skew. */
  void coriolisMatrix(double[] q, double[] v, double[] coriolis);

  /** G(q), n entries. */
  void gravityForces(double[] q, double[] gravity);

  /** B, n × m: the actuators' torques u give τ = B u. */
  void inputMatrix(double[] input);

  /** τ = D a + C v + G − F, n entries. */
  void inverseDynamics(double[] q, double[] v, double[] a, double[] tau);

  /**
   * q̈ = D⁻¹ (τ + F − C v − G), n entries.
   *
   * @throws SingularMassMatrixException if a coordinate moves no mass
   */
  void forwardDynamics(double[] q, double[] v, double[] tau, double[] a);

  /** Two entries in joules: the kinetic energy, then the potential energy of gravity. */
  void energy(double[] q, double[] v, double[] energy);

  /** The whole robot's centre of mass (x, y, z) in the world. */
  void centreOfMass(double[] q, double[] centre);

  /** The kinematics of one of {@link #frames}. Look it up once and keep it. */
  Frame frame(String name);
}
