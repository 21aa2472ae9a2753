package gaitsmith.runtime.wholebody;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.plan.FootReference.YAW;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.estimate.FloorEstimate;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.plan.FootReference;
import gaitsmith.runtime.plan.Heading;
import gaitsmith.runtime.plan.References;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.terrain.ContactFrame;
import java.util.Arrays;

/**
 * One foot beside what is wanted of it: its contact's axes, its slip, and the errors that the tasks
 * and the servos both remove. Of the six rows, three are of its middle along the world's axes, and
 * three are turns about the contact's.
 */
public final class Limb implements Stateful {
  /** A planted foot's angles count as arcs of this share of the robot's height. */
  static final double FOOT_ARC = 0.45;

  /** The share of the weight with which a foot that feels nothing seeks the floor. */
  private static final double SEEKING_LOAD = 0.4;

  /** Beyond that it may be asked for this multiple of the load that it feels. */
  private static final double LOAD_GROWTH = 4;

  /** A foot that is asked to slide has a pyramid this much wider than its cone, and outside it. */
  private static final double SLIDING_CONE = 1.1;

  public final SlipLaw slip;
  final Foot foot;
  final FootReference wanted;
  final ContactFrame contact = new ContactFrame();

  /** Wanted less actual, and the wanted acceleration. */
  final double[] error = new double[FrameRows.ROWS];

  final double[] rateError = new double[FrameRows.ROWS];
  final double[] acceleration = new double[FrameRows.ROWS];

  /** The μ of its cones, and the most of the robot's weight that it is asked to bear. */
  double friction;

  double mostLoad;

  /** 0 for the left, 1 for the right; and how many of the soles' points come before its own. */
  final int side;

  final int firstPoint;

  private final Body body;
  private final ContactFrame flat = new ContactFrame();
  private final double[] rotation = new double[9];
  private final double[] turn = new double[3];

  /** For the left foot, 0, or the right. */
  public Limb(Body body, References references, int side) {
    this.body = body;
    this.side = side;
    foot = body.feet[side];
    firstPoint = side * body.feet[0].arms.length;
    wanted = references.feet[side];
    slip = new SlipLaw(body.terms, foot.sole);
  }

  boolean isOnFloor() {
    return wanted.isOnFloor();
  }

  /** How many of its points are on the floor: all, or none. */
  int points() {
    return isOnFloor() ? foot.arms.length : 0;
  }

  /** The index of the first of a point's three forces, among those of both soles. */
  int forceIndex(int point) {
    return 3 * (firstPoint + point);
  }

  /** Follows the body and the references to a new tick. */
  public void update(References references, FloorEstimate floor, double seconds) {
    Heading heading = references.heading;
    if (isOnFloor() && !references.recovering) {
      slip.update(foot, heading, floor.under(side), seconds);
    } else {
      slip.stop();
    }
    double[] place = isOnFloor() ? foot.position : wanted.foothold;
    contact.place(floor, place[0], place[1], heading.world(0, 1, 0), heading.world(1, 1, 0));
    friction = Math.max(foot.grip(floor), SLIDING_CONE * slip.ratio);
    // A foot that has lost the floor would be flung by its whole load.
    mostLoad =
        Math.min(wanted.allowedLoad, SEEKING_LOAD + LOAD_GROWTH * body.contacts.recentLoad(side));

    double yaw = isOnFloor() || !foot.turns[2] ? foot.yaw() : wanted.position[YAW];
    flat.place(floor, place[0], place[1], Math.cos(yaw), Math.sin(yaw));
    flat.rotation(rotation);
    foot.frame.turnTo(rotation, turn);
    if (wanted.isOnToe()) {
      foot.standOnToe();
    }
    for (int axis = 0; axis < 3; axis++) {
      error[axis] = isOnFloor() ? 0 : wanted.position[axis] - foot.position[axis];
      error[ANGULAR + axis] = contact.along(axis, turn);
      rateError[axis] = -foot.centre.velocity(axis);
      rateError[ANGULAR + axis] = -foot.frame.angularRate(contact.axes[axis]);
    }
    Arrays.fill(acceleration, 0);
    if (isOnFloor()) {
      addMotion(slip.velocity, slip.acceleration, 2);
    } else {
      addMotion(wanted.velocity, wanted.acceleration, YAW);
    }
    for (int axis = 0; axis < 2; axis++) {
      double share = contact.along(axis, flat.axes[1]);
      error[ANGULAR + axis] += share * (wanted.heel.value + wanted.relief.value);
      rateError[ANGULAR + axis] += share * (wanted.heel.rate + wanted.relief.rate);
      acceleration[ANGULAR + axis] += share * wanted.heel.acceleration;
    }
  }

  /** Takes a wanted motion along the world's first axes, whose next entry is about the normal. */
  private void addMotion(double[] velocity, double[] rate, int axes) {
    for (int k = 0; k <= axes; k++) {
      int row = k < axes ? k : ANGULAR + ContactFrame.NORMAL;
      rateError[row] += velocity[k];
      acceleration[row] = rate[k];
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    slip.exchange(snapshot);
  }
}
