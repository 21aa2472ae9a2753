package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/** What a {@link Planner} wants of one foot: to bear a load, or to follow a path in the air. */
public final class FootReference implements Stateful {
  /** The place of the yaw in a path, after x, y and z. */
  public static final int YAW = 3;

  /** The most of the robot's weight that it may take: zero in the air, infinite in stance. */
  public double allowedLoad = Double.POSITIVE_INFINITY;

  /** Of the middle of its sole, while it is in the air. */
  public final double[] position = new double[4];

  public final double[] velocity = new double[4];
  public final double[] acceleration = new double[4];

  /** Where it is to land. */
  public final double[] foothold = new double[3];

  /** How much further its path is shaped to go than an even braking would: x and y. */
  public final double[] overrun = new double[2];

  /** Its pitch from the floor, which lifts its heel. */
  public final Motion heel = new Motion();

  /** Whether it stands on its toe alone, and turns about that. */
  public boolean onToe;

  /** The level force that it would rather bear, in weights. */
  public final double[] thrust = new double[2];

  /** How much more its heel is raised to spare its ankle, and whether it then stands on its toe. */
  public final Motion relief = new Motion();

  boolean relieved;

  public boolean isOnToe() {
    return onToe || relieved;
  }

  /** The height of the ground under a foot that is on it, whether or not its heel is raised. */
  double footing(Foot foot) {
    return foot.position[2] - foot.reach[0] * (heel.value + relief.value);
  }

  public boolean isOnFloor() {
    return allowedLoad > 0;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    allowedLoad = snapshot.exchange(allowedLoad);
    snapshot.exchange(position);
    snapshot.exchange(velocity);
    snapshot.exchange(acceleration);
    snapshot.exchange(foothold);
    snapshot.exchange(overrun);
    heel.exchange(snapshot);
    onToe = snapshot.exchange(onToe);
    snapshot.exchange(thrust);
    relief.exchange(snapshot);
    relieved = snapshot.exchange(relieved);
  }
}
