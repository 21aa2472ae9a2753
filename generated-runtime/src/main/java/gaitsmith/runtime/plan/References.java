package gaitsmith.runtime.plan;

import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.Support;
import java.util.List;

/** What a {@link Planner} wants at one tick, in world axes. */
public final class References implements Stateful {
  private static final List<Support> SUPPORTS = List.of(Support.values());

  /** The way that the trunk is to face. */
  public final Heading heading = new Heading();

  /** In rad/s. */
  public double turnRate;

  /** In radians: how much further forward than usual the trunk leans. */
  public double lean;

  /** Where the centre of pressure is wanted: x and y. */
  public final double[] pressure = new double[2];

  /** Of the centre of mass, and its rate. */
  public double height;

  public double heightRate;
  public double heightAcceleration;

  /** The trunk's small turns from its usual attitude, about the heading's three axes. */
  public final Motion[] trunk = Motion.array(3);

  /** The left foot's, then the right's. */
  public final FootReference[] feet = {new FootReference(), new FootReference()};

  /** By coordinate: where each joint would rather be. */
  public final double[] posture;

  /** By coordinate: how a joint is to swing about that. */
  public final Motion[] swings;

  /** As ordered: how far the body is lowered, and the trunk's roll, pitch and yaw. */
  public double lower;

  public final double[] tilt = new double[3];

  /** How firmly the joints outside the legs are held: 0 lets them swing. */
  public double hold;

  /** How much of the motion is a designed gait's, from 0 to 1. */
  public double designedShare;

  public Support support = Support.STANDING;

  /** The foot that landed last: 0 for the left. */
  public int stance;

  /** From 0 on a firm floor to 1 on one without friction. */
  public double iciness;

  /** Whether balance needs a free choice of the floor's force, so that no foot may slide. */
  public boolean recovering;

  /** Whether the command is more than the robot can safely do. */
  public boolean slowed;

  /** Whether the ground dictates the footholds, so that the ankles must do the balancing. */
  public boolean confined;

  /** Whether the ground has edges, as the feet have felt or the map shows. */
  public boolean uneven;

  /** What it is stopping for. */
  public Obstacle obstacle = Obstacle.NONE;

  /** For a robot with this many coordinates. */
  public References(int size) {
    posture = new double[size];
    swings = Motion.array(size);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    heading.exchange(snapshot);
    turnRate = snapshot.exchange(turnRate);
    lean = snapshot.exchange(lean);
    snapshot.exchange(pressure);
    height = snapshot.exchange(height);
    heightRate = snapshot.exchange(heightRate);
    for (FootReference foot : feet) {
      foot.exchange(snapshot);
    }
    snapshot.exchange(posture);
    heightAcceleration = snapshot.exchange(heightAcceleration);
    snapshot.exchange(trunk);
    snapshot.exchange(swings);
    lower = snapshot.exchange(lower);
    snapshot.exchange(tilt);
    hold = snapshot.exchange(hold);
    designedShare = snapshot.exchange(designedShare);
    support = snapshot.exchange(support, SUPPORTS);
    stance = snapshot.exchange(stance);
    iciness = snapshot.exchange(iciness);
    recovering = snapshot.exchange(recovering);
    slowed = snapshot.exchange(slowed);
    confined = snapshot.exchange(confined);
    uneven = snapshot.exchange(uneven);
    obstacle = snapshot.exchange(obstacle, Obstacle.ALL);
  }
}
