package gaitsmith.runtime.planar;

import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;

/**
 * The scales of a planar walker's ground force.
 *
 * @param mass in kg
 * @param gravity in m/s²
 */
public record BodyWeight(double mass, double gravity) {
  /** At the model's present parameters. A walker whose base cannot rise has a unit mass. */
  public static BodyWeight of(WalkingModel model, Setup setup) {
    int size = model.coordinates().size();
    int vertical = model.coordinates().indexOf("base_z");
    if (vertical < 0) {
      return new BodyWeight(1, 0);
    }
    double[] q = setup.start().map(State::q).orElse(new double[size]);
    double[] inertia = new double[size * size];
    double[] weight = new double[size];
    model.massMatrix(q, inertia);
    model.gravityForces(q, weight);
    double mass = inertia[vertical * size + vertical];
    return new BodyWeight(mass, weight[vertical] / mass);
  }
}
