package gaitsmith.runtime.estimate;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.plan.References;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;
import gaitsmith.runtime.terrain.ContactFrame;
import gaitsmith.runtime.terrain.Surface;

/**
 * The floor as the feet have felt it: a plane through the foot that landed last. Its slope is
 * learnt from the heights at which they land and from how a planted sole lies, and its friction
 * from how they slide.
 */
public final class FloorEstimate implements Surface, Stateful {
  /** The share of one step's surprise in height that is put down to the slope. */
  private static final double STEP_LEARNING = 0.3;

  /** In heights: steps shorter than this say little of the slope. */
  private static final double SHORT_STEP = 0.2;

  /** In radians: a sole may seem tilted by this much through its leg's calibration alone. */
  private static final double CALIBRATION_TILT = 0.04;

  /** In units of ω: how fast the slope follows a planted sole, and how slowly that must turn. */
  private static final double SOLE_LEARNING = 4;

  private static final double STILL_SOLE = 0.1;

  /**
   * A sole that is half on an edge pivots on any floor, so among edges that shows no less than
   * this.
   */
  private static final double EDGE_STRAIN = 0.45;

  private final Body body;
  private final FrictionEstimate[] frictions;
  private final ContactFrame contact = new ContactFrame();
  private final double[] origin = new double[3];
  private final double[] gradient = new double[2];
  private int stance;

  /** Follows one body's feet. */
  public FloorEstimate(SpatialSetup setup, Body body) {
    this.body = body;
    frictions = new FrictionEstimate[] {new FrictionEstimate(setup), new FrictionEstimate(setup)};
  }

  @Override
  public double height(double x, double y) {
    return origin[2] + gradient[0] * (x - origin[0]) + gradient[1] * (y - origin[1]);
  }

  @Override
  public double gradient(int axis, double x, double y) {
    return gradient[axis];
  }

  /** What the nearer foot has found. */
  @Override
  public double friction(double x, double y) {
    return frictions[squaredDistance(1, x, y) < squaredDistance(0, x, y) ? 1 : 0].value();
  }

  private double squaredDistance(int side, double x, double y) {
    double[] position = body.feet[side].position;
    return (position[0] - x) * (position[0] - x) + (position[1] - y) * (position[1] - y);
  }

  /** What one foot has found: 0 is the left. */
  public FrictionEstimate under(int side) {
    return frictions[side];
  }

  /**
   * Takes in the feet, as they were when their forces were measured.
   *
   * @param references the last tick's, which say where the feet are meant to be
   * @param strains by foot: Σ ‖λt‖ / Σ λn over its points, as the last tick planned them
   */
  public void update(References references, double[] strains, double seconds) {
    Foot foot = body.feet[references.stance];
    if (references.stance != stance && references.support == Support.DOUBLE) {
      learnFromStep(foot, references.feet[references.stance].foothold);
    }
    stance = references.stance;
    if (body.contacts.isBearing(stance) && !references.feet[stance].isOnToe()) {
      learnFromSole(foot, seconds);
    }
    double z = height(foot.position[0], foot.position[1]) + foot.clearance(this);
    origin[0] = foot.position[0];
    origin[1] = foot.position[1];
    origin[2] = z;
    for (int side = 0; side < frictions.length; side++) {
      if (references.feet[side].isOnToe()) {
        // The middle of a sole that rolls moves, though nothing slides.
        continue;
      }
      if (references.feet[side].isOnFloor()) {
        double[] place = body.feet[side].position;
        contact.place(this, place[0], place[1], 1, 0);
        double strain = references.uneven ? Math.max(strains[side], EDGE_STRAIN) : strains[side];
        frictions[side].update(
            body.feet[side], contact, body.contacts.force(side), strain, seconds);
      } else {
        frictions[side].expect(frictions[1 - side]);
      }
    }
  }

  /** Normalised least mean squares, on how far above its foothold a foot has just landed. */
  private void learnFromStep(Foot landed, double[] foothold) {
    double surprise = landed.clearance(this) + height(foothold[0], foothold[1]) - foothold[2];
    double x = landed.position[0] - origin[0];
    double y = landed.position[1] - origin[1];
    double least = SHORT_STEP * body.pendulum.height;
    double share = STEP_LEARNING * surprise / (x * x + y * y + least * least);
    gradient[0] += share * x;
    gradient[1] += share * y;
  }

  /** A sole that lies still shows the slope along each of its axes that can lie flat. */
  private void learnFromSole(Foot foot, double seconds) {
    double omega = body.pendulum.omega;
    double rocking =
        Math.hypot(foot.frame.rate(FrameRows.ANGULAR), foot.frame.rate(FrameRows.ANGULAR + 1));
    for (int axis = 0; axis < 2 && rocking < STILL_SOLE * omega; axis++) {
      double x = foot.frame.rotation(0, axis);
      double y = foot.frame.rotation(1, axis);
      double rise = foot.frame.rotation(2, axis);
      double believed = gradient[0] * x + gradient[1] * y;
      // A sole that is nearly level says only that the slope is small.
      double shown =
          Math.abs(rise) > CALIBRATION_TILT
              ? rise
              : Vectors.clamp(believed, -CALIBRATION_TILT, CALIBRATION_TILT);
      double change =
          foot.reach[axis] > 0 ? SOLE_LEARNING * omega * seconds * (shown - believed) : 0;
      gradient[0] += change * x;
      gradient[1] += change * y;
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    for (FrictionEstimate friction : frictions) {
      friction.exchange(snapshot);
    }
    snapshot.exchange(origin);
    snapshot.exchange(gradient);
    stance = snapshot.exchange(stance);
  }
}
