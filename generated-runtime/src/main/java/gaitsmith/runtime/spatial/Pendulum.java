package gaitsmith.runtime.spatial;

import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;

/** The whole robot as one inverted pendulum, in world axes. */
final class Pendulum {
  final double[] centre = new double[3];
  final double[] velocity = new double[3];

  /**
   * The capture point. It counts the angular momentum about the centre of mass, so the swinging leg
   * and the impacts hardly move it (Gong and Grizzle, 2021).
   */
  final double[] capture = new double[2];

  final double height;
  final double omega;

  private final WholeBodyTerms terms;
  private final RowBlock centreOfMass;
  private final RowBlock momentum;

  Pendulum(WholeBodyTerms terms, SpatialSetup setup) {
    this.terms = terms;
    centreOfMass = terms.centreOfMass();
    momentum = terms.momentum();
    height = setup.get(GaitSetting.HEIGHT);
    omega = setup.omega();
  }

  /** In kg. It is D's first entry, and so follows a tunable mass. */
  double mass() {
    return terms.mass[0];
  }

  void update() {
    for (int axis = 0; axis < 3; axis++) {
      centre[axis] = centreOfMass.value(axis);
      velocity[axis] = centreOfMass.rate(axis);
    }
    double perMoment = 1 / (mass() * height);
    capture[0] = centre[0] + (velocity[0] + momentum.rate(4) * perMoment) / omega;
    capture[1] = centre[1] + (velocity[1] - momentum.rate(3) * perMoment) / omega;
  }
}
