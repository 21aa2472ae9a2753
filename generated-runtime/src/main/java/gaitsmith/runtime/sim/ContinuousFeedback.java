package gaitsmith.runtime.sim;

import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.PlanarWrench;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.StanceTerms;
import org.jspecify.annotations.Nullable;

/** A controller that answers at once, at every state that the integrator tries. */
final class ContinuousFeedback implements Feedback {
  /** A controller that estimates the floor is given this many wrenches a second. */
  private static final double ESTIMATOR_RATE = 200;

  private final SimulatedRobot robot;
  private final Controller controller;
  private final Measurement measurement;
  private final double tickRate;
  private final @Nullable StanceTerms sharedTerms;

  /**
   * Joins the two.
   *
   * @param sharedTerms the controller's terms if they can serve the robot too, which halves the
   *     work
   */
  ContinuousFeedback(
      SimulatedRobot robot,
      Controller controller,
      ControlSettings settings,
      @Nullable StanceTerms sharedTerms) {
    this.robot = robot;
    this.controller = controller;
    this.sharedTerms = sharedTerms;
    measurement = new Measurement(robot.model());
    tickRate = settings.floorSource() == FloorSource.ESTIMATED ? ESTIMATOR_RATE : 0;
  }

  @Override
  public Controller controller() {
    return controller;
  }

  @Override
  public Status drive(double time, double[] x) {
    robot.load(x);
    if (sharedTerms != null) {
      robot.adoptTerms(sharedTerms);
    } else if (Vectors.allFinite(x)) {
      robot.evaluateTerms();
      measurement.setForceRatio(robot.forceRatio());
    } else {
      return Status.NOT_FINITE;
    }
    measurement.setTime(time);
    measurement.state().set(robot.state());
    robot.describeContact(measurement);
    Status status = controller.compute(measurement, robot.torque());
    return status.hasTorque() ? robot.respond(status) : status;
  }

  @Override
  public boolean evaluates(Controller other) {
    return controller.equals(other);
  }

  @Override
  public double tickRate() {
    return tickRate;
  }

  @Override
  public void tick(double time, double[] x) {
    Halt.unless(drive(time, x));
    double[] wrench = new double[Measurement.WRENCH];
    PlanarWrench.toWrench(robot.force(), wrench);
    measurement.setWrench(robot.stance(), wrench);
    Halt.unless(drive(time, x));
    measurement.clearWrenches();
  }

  @Override
  public void mirror() {}
}
