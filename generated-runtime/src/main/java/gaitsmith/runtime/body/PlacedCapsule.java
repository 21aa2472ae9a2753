package gaitsmith.runtime.body;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;

import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.Capsule;

/** A capsule in the pose that some terms were evaluated at. Allocates nothing. */
public final class PlacedCapsule {
  /**
   * A capsule is fatter than its link: the faces of a square bar are at this share of the radius.
   * Links have met when their axes are nearer than this share of both radii.
   */
  public static final double SOLID = Math.sqrt(0.5);

  public final Capsule capsule;
  final FrameRows frame;

  /** After {@link #distance}: the point of its axis that is nearest to the other's. */
  final PointRows nearest;

  /** And the unit vector from the other's point to that one. */
  final double[] away = new double[3];

  /** One end of its axis, and the way to the other: in the frame's axes, and in the world's. */
  private final double[] ownStart = new double[3];

  private final double[] ownSpan = new double[3];
  private final double[] start = new double[3];
  private final double[] span = new double[3];
  private final double squaredLength;

  /**
   * The middle of its axis and that point's velocity; and how fast an end moves about it, at most.
   */
  private final PointRows middle;

  private final double[] place = new double[3];
  private final double[] velocity = new double[3];
  private final double halfLength;
  private double swing;

  /** Follows one of the terms' frames. */
  public PlacedCapsule(Capsule capsule, WholeBodyTerms terms) {
    this.capsule = capsule;
    frame = terms.frame(capsule.frame());
    nearest = new PointRows(frame);
    for (int axis = 0; axis < 3; axis++) {
      ownStart[axis] = capsule.from().get(axis);
      ownSpan[axis] = capsule.to().get(axis) - ownStart[axis];
    }
    squaredLength = Vectors.dot(ownSpan, ownSpan);
    halfLength = Math.sqrt(squaredLength) / 2;
    middle = new PointRows(frame);
  }

  /** Follows the terms to a new pose. It needs only their frames. */
  public void update() {
    for (int axis = 0; axis < 3; axis++) {
      start[axis] = frame.value(axis) + frame.toWorld(axis, ownStart);
      span[axis] = frame.toWorld(axis, ownSpan);
      place[axis] = start[axis] + span[axis] / 2;
      middle.arm[axis] = place[axis] - frame.value(axis);
    }
    double squaredSpin = 0;
    for (int axis = 0; axis < 3; axis++) {
      velocity[axis] = middle.velocity(axis);
      squaredSpin += frame.rate(ANGULAR + axis) * frame.rate(ANGULAR + axis);
    }
    swing = halfLength * Math.sqrt(squaredSpin);
  }

  /** Whether two axes could coast to within a distance in some time, by the spheres round them. */
  boolean mayComeWithin(double distance, PlacedCapsule other, double seconds) {
    double squaredGap = 0;
    double squaredSpeed = 0;
    for (int axis = 0; axis < 3; axis++) {
      double gap = place[axis] - other.place[axis];
      double speed = velocity[axis] - other.velocity[axis];
      squaredGap += gap * gap;
      squaredSpeed += speed * speed;
    }
    double travel = seconds * (Math.sqrt(squaredSpeed) + swing + other.swing);
    double reach = distance + halfLength + other.halfLength + travel;
    return squaredGap < reach * reach;
  }

  /** Between two axes: the nearest points of their lines, each then brought onto its segment. */
  public double distance(PlacedCapsule other) {
    double shared = Vectors.dot3(span, other.span);
    double ahead = Vectors.dot3(span, other.start) - Vectors.dot3(span, start);
    double behind = Vectors.dot3(other.span, start) - Vectors.dot3(other.span, other.start);
    double skew = squaredLength * other.squaredLength - shared * shared;
    double onLine = skew > 0 ? (ahead * other.squaredLength + behind * shared) / skew : 0;
    double others = other.share(behind + shared * Vectors.clamp(onLine, 0, 1));
    double own = share(ahead + shared * others);
    for (int axis = 0; axis < 3; axis++) {
      double here = start[axis] + own * span[axis];
      double there = other.start[axis] + others * other.span[axis];
      nearest.arm[axis] = here - frame.value(axis);
      other.nearest.arm[axis] = there - other.frame.value(axis);
      away[axis] = here - there;
    }
    double distance = Math.sqrt(Vectors.dot3(away, away));
    for (int axis = 0; axis < 3 && distance > 0; axis++) {
      away[axis] /= distance;
    }
    return distance;
  }

  /** How far along the axis, from 0 to 1, a point lies whose offset has this product with it. */
  private double share(double product) {
    return product > 0 ? Math.min(1, product / squaredLength) : 0;
  }
}
