package gaitsmith.runtime.spatial;

/** The virtual constraints of a walk in 3D. */
public enum Objective {
  /** A stance foot stays on the floor, and flat. */
  CONTACT(30, 8, 1000),
  /**
   * The paper's nonholonomic row, on both tangents and the yaw of each stance foot. Its gain is the
   * contact's: a foot that is damped unequally can set a sprung leg vibrating.
   */
  SLIP(0, 8, 1000),
  /** The centre of mass's height. */
  HEIGHT(7, 5.2, 100),
  /** The centre of pressure is where the step plan wants it. Only the weight counts. */
  BALANCE(0, 0, 10),
  /** The swing foot's position. */
  SWING(50, 13, 30),
  /** The swing foot stays level, and turns to the heading. */
  SWING_ANGLE(27, 10, 6),
  /** The trunk's roll and pitch. */
  TRUNK(10, 5.8, 6),
  /** The trunk's yaw. */
  HEADING(10, 5.8, 3),
  /**
   * Joints outside the legs keep their postures, loosely enough for arms to swing against the legs.
   */
  POSTURE(7, 5.2, 0.2),
  /** Each of the description's own outputs, unless it has gains of its own. */
  OUTPUT(7, 5.2, 20);

  private final double stiffness;
  private final double damping;
  private final double weight;

  Objective(double stiffness, double damping, double weight) {
    this.stiffness = stiffness;
    this.damping = damping;
    this.weight = weight;
  }

  /** The usual gains for a robot whose pendulum has the frequency ω = √(g / height). */
  public Gains usualGains(double omega) {
    return new Gains(stiffness * omega * omega, damping * omega, weight);
  }
}
