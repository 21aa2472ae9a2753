package gaitsmith.runtime.planar;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Arrays;
import java.util.List;

/**
 * What each of a planar walker's motors may be asked for, in the order of the actuators. A motor
 * with a limit in the {@link Setup} is cut to it. One without is held to a ceiling that scales with
 * the robot: {@value #CEILING_IN_WEIGHTS} times its weight, at the distance of its centre of mass
 * from the foot. A walker without feet or without gravity has no ceilings.
 */
public final class TorqueLimits {
  /** A walk takes a fraction of the weight at that distance. */
  private static final int CEILING_IN_WEIGHTS = 3;

  private final double[] limits;
  private final double[] ceilings;

  /** Takes the limits from the setup, and the weight from the model's present parameters. */
  public TorqueLimits(WalkingModel model, Setup setup) {
    List<String> actuators = model.actuators();
    limits = new double[actuators.size()];
    ceilings = ceilings(model, setup);
    for (int j = 0; j < limits.length; j++) {
      Double limit = setup.torqueLimits().get(actuators.get(j));
      limits[j] = limit == null ? Double.POSITIVE_INFINITY : limit;
      if (limit != null || !setup.hasTorqueCeilings()) {
        ceilings[j] = Double.POSITIVE_INFINITY;
      }
    }
  }

  /** The setup's limit; infinite if it has none. */
  public double limit(int actuator) {
    return limits[actuator];
  }

  /** The |u| above which a torque is {@link Status#EXCESSIVE}; infinite if there is a limit. */
  public double ceiling(int actuator) {
    return ceilings[actuator];
  }

  /**
   * Cuts each torque to its limit.
   *
   * @return {@code SATURATED} if any was cut; {@code EXCESSIVE} if any is above its ceiling, and
   *     the torques are then not to be used; else {@code OK}
   */
  public Status apply(double[] torque) {
    Status status = Status.OK;
    for (int j = 0; j < limits.length; j++) {
      double size = Math.abs(torque[j]);
      if (size > ceilings[j]) {
        return Status.EXCESSIVE;
      }
      if (size > limits[j]) {
        torque[j] = Math.copySign(limits[j], torque[j]);
        status = Status.SATURATED;
      }
    }
    return status;
  }

  private static double[] ceilings(WalkingModel model, Setup setup) {
    int size = model.coordinates().size();
    double[] ceilings = new double[model.actuators().size()];
    Arrays.fill(ceilings, Double.POSITIVE_INFINITY);
    int vertical = model.coordinates().indexOf("base_z");
    if (!model.layout().hasFeet() || vertical < 0) {
      return ceilings;
    }
    double[] q = setup.start().map(State::q).orElse(new double[size]);
    double[] gravity = new double[size];
    model.gravityForces(q, gravity);
    double[] levers = levers(model, setup, q);
    double[] input = new double[size * ceilings.length];
    model.inputMatrix(input);
    for (int i = 0; i < size; i++) {
      double mostForce = CEILING_IN_WEIGHTS * gravity[vertical] * levers[i];
      for (int j = 0; j < ceilings.length && mostForce > 0; j++) {
        ceilings[j] = Math.min(ceilings[j], mostForce / Math.abs(input[i * ceilings.length + j]));
      }
    }
    return ceilings;
  }

  /**
   * By coordinate: the centre of mass's distance from the foot or, if it is more, how far a unit of
   * the coordinate moves its own foot. That is 1 for a sliding joint, whose force is in newtons.
   */
  private static double[] levers(WalkingModel model, Setup setup, double[] q) {
    int size = q.length;
    double[] landmarks = new double[Landmarks.COUNT];
    model.landmarks(q, new double[size], landmarks);
    double height = Math.abs(landmarks[Landmarks.BODY_HEIGHT] - landmarks[Landmarks.STANCE_Z]);
    double[] jacobian = new double[(model.layout().rows() + 1) * size];
    model.rowJacobian(q, new Curves(model, setup.gait()), jacobian);
    double[] stanceLeg = new double[size];
    Arrays.setAll(
        stanceLeg, i -> Math.hypot(jacobian[TANGENT * size + i], jacobian[NORMAL * size + i]));
    double[] swingLeg = new double[size];
    model.swapLegs(stanceLeg, swingLeg);
    double[] levers = new double[size];
    Arrays.setAll(levers, i -> Math.max(height, Math.max(stanceLeg[i], Math.abs(swingLeg[i]))));
    return levers;
  }
}
