package gaitsmith.runtime.body;

import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;

/** The whole robot as one inverted pendulum, in world axes. */
public final class Pendulum {
  public final double[] centre = new double[3];
  public final double[] velocity = new double[3];

  /**
   * The capture point. It counts the angular momentum about the centre of mass, so the swinging leg
   * and the impacts hardly move it (Gong and Grizzle, 2021).
   */
  public final double[] capture = new double[2];

  public final double height;
  public final double omega;

  /** How much shorter than its height it is held, and its ω at that length. */
  private double shortening;

  private double frequency;

  private final WholeBodyTerms terms;
  private final RowBlock centreOfMass;
  private final RowBlock momentum;

  Pendulum(WholeBodyTerms terms, SpatialSetup setup) {
    this.terms = terms;
    centreOfMass = terms.centreOfMass();
    momentum = terms.momentum();
    height = setup.get(GaitSetting.HEIGHT);
    omega = setup.omega();
    frequency = omega;
  }

  /** In kg. It follows a tunable mass. */
  public double mass() {
    return terms.totalMass();
  }

  /**
   * Moves the centre of mass and the capture point to where they truly are, until the next tick.
   */
  public void shift(double x, double y) {
    centre[0] += x;
    centre[1] += y;
    capture[0] += x;
    capture[1] += y;
  }

  /** Says how far below its usual height the body is held, from the next tick on. */
  public void shorten(double metres) {
    shortening = metres;
    frequency = omega * Math.sqrt(height / (height - metres));
  }

  public double shortening() {
    return shortening;
  }

  /** The ω by which its capture point runs away now. */
  public double frequency() {
    return frequency;
  }

  void update() {
    for (int axis = 0; axis < 3; axis++) {
      centre[axis] = centreOfMass.value(axis);
      velocity[axis] = centreOfMass.rate(axis);
    }
    double perMoment = 1 / (mass() * (height - shortening));
    capture[0] = centre[0] + (velocity[0] + momentum.rate(4) * perMoment) / frequency;
    capture[1] = centre[1] + (velocity[1] - momentum.rate(3) * perMoment) / frequency;
  }
}
