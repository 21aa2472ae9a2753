package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;

/**
 * The truth at one tick, just after the controller has answered. The next tick overwrites it, so
 * copy what you keep, and change nothing.
 */
public final class Tick {
  private final Plant plant;
  private final Measurement measurement;

  private Status status = Status.OK;
  private Command command;

  Tick(Plant plant, Measurement measurement, Command first) {
    this.plant = plant;
    this.measurement = measurement;
    command = first;
  }

  void set(Command inForce, Status answer) {
    command = inForce;
    status = answer;
  }

  /** Seconds since the start. */
  public double time() {
    return measurement.time();
  }

  public Command command() {
    return command;
  }

  /** The true state. */
  public RobotState state() {
    return plant.state;
  }

  /** What the controller was given. */
  public Measurement measurement() {
    return measurement;
  }

  /** How the controller's tick ended. */
  public Status status() {
    return status;
  }

  /** What a motor exerts as this tick starts, after the delay and its limit. */
  public double torque(int actuator) {
    return plant.torque[actuator];
  }

  public FootContact foot(Leg leg) {
    return plant.feet[leg.index()];
  }

  /** The position and the velocity of the centre of mass, without the payload. */
  public RowBlock centreOfMass() {
    return plant.centreOfMass;
  }

  /** The direction of the trunk's x, seen from above, in radians. */
  public double heading() {
    return plant.heading();
  }
}
