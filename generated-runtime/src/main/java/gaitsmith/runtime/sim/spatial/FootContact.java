package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.internal.MassFactors;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Twist;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.Sole;
import java.util.Arrays;
import java.util.Comparator;

/** What passes between one sole and the ground. The simulator overwrites it on each tick. */
public final class FootContact {
  final String link;
  final FrameRows frame;
  final Twist twist;
  final double radius;

  /** The spheres' centres, in order round the rim. */
  final PointRows[] spheres;

  private final Sole.Point[] points;
  private final Sole.Point middle;

  /** Each sphere on a top. Among blocks, then each sphere at a side, and each part of the rim. */
  final Touch[] touches;

  private final Touch centre;
  private final GroundGeometry geometry;
  private final Ground ground;
  private final double[] wrench = new double[Measurement.WRENCH];
  private final double[] force = new double[3];
  private final double[] pressureMoment = new double[3];

  private double load;
  private double slipSpeed;

  FootContact(WholeBodyTerms terms, MassFactors factors, Sole sole, Ground ground) {
    link = sole.frame();
    frame = terms.frame(link);
    twist = new Twist(terms, factors, link);
    radius = sole.radius();
    middle = sole.centre();
    points =
        sole.points().stream()
            .sorted(Comparator.comparingDouble(this::bearing))
            .toArray(Sole.Point[]::new);
    spheres = new PointRows[points.length];
    Arrays.setAll(spheres, i -> new PointRows(frame));
    touches = new Touch[(ground.relief.blocks(0) > 0 ? 3 : 1) * points.length];
    Arrays.setAll(touches, i -> new Touch(frame, twist, ground, factors.rowsOf(link)));
    centre = new Touch(frame, twist, ground, factors.rowsOf(link));
    geometry = new GroundGeometry(ground, radius);
    this.ground = ground;
  }

  private double bearing(Sole.Point point) {
    return Math.atan2(point.y() - middle.y(), point.x() - middle.x());
  }

  /** An entry of the floor's mean wrench over the last tick, as {@link Measurement} has it. */
  public double wrench(int entry) {
    return wrench[entry];
  }

  /** The part of that force that is normal to the floor, in N. */
  public double load() {
    return load;
  }

  /** Where that load acts, along an axis of the world; NaN without one. */
  public double centreOfPressure(int axis) {
    return pressureMoment[axis] / load();
  }

  /** The speed of the slowest point that bears a load, in m/s: zero for a foot that rolls. */
  public double slipSpeed() {
    return slipSpeed;
  }

  /** Where the middle of the sole is, along an axis of the world. */
  public double position(int axis) {
    return centre.point.position(axis);
  }

  /** How fast the middle of the sole moves, along an axis of the world. */
  public double velocity(int axis) {
    return centre.point.velocity(axis);
  }

  /** The direction of the sole's x, seen from above, in radians. */
  public double heading() {
    return Math.atan2(frame.rotation(1, 0), frame.rotation(0, 0));
  }

  /** How fast the foot turns about the vertical, in rad/s. */
  public double turnRate() {
    return frame.rate(FrameRows.ANGULAR + 2);
  }

  /** How far the sole's lowest point is above the floor. */
  public double clearance() {
    double lowest = Double.POSITIVE_INFINITY;
    for (Touch touch : touches) {
      lowest = touch.isUnderfoot() ? Math.min(lowest, touch.gap) : lowest;
    }
    return lowest;
  }

  /** The floor's true static friction, as the mean under the sole's points. */
  public double friction() {
    double sum = 0;
    for (PointRows sphere : spheres) {
      sum += ground.friction(sphere.position(0), sphere.position(1));
    }
    return sum / spheres.length;
  }

  /** Finds where it is nearest to the ground. Call it after each evaluation of the terms. */
  void place() {
    twist.place();
    centre.point.place(middle.x(), middle.y(), radius);
    geometry.meetTop(centre);
    for (int i = 0; i < points.length; i++) {
      spheres[i].place(points[i].x(), points[i].y(), radius);
    }
    for (int i = 0; i < touches.length; i++) {
      Vectors.copy(spheres[i % points.length].arm, touches[i].point.arm);
      switch (i / points.length) {
        case 0 -> geometry.meetTop(touches[i]);
        case 1 -> geometry.meetSide(touches[i]);
        default -> geometry.meetEdge(touches[i], spheres[(i + 1) % points.length]);
      }
    }
  }

  void beginStep(double seconds) {
    for (Touch touch : touches) {
      touch.approach(touch.gap, seconds);
    }
  }

  void beginTick() {
    Arrays.fill(wrench, 0);
    Arrays.fill(pressureMoment, 0);
    load = 0;
  }

  /** Adds one time step's impulses to the mean wrench of a tick that lasts this long. */
  void readImpulses(double tickSeconds) {
    double slowest = Double.POSITIVE_INFINITY;
    for (Touch touch : touches) {
      if (touch.impulse[0] > 0) {
        touch.measureSlip();
        Arrays.fill(force, 0);
        for (int k = 0; k < Cone.ROWS; k++) {
          Vectors.addScaled(touch.impulse[k] / tickSeconds, touch.axis(k), force);
        }
        addForceAt(touch.point.arm);
        if (touch.isUnderfoot()) {
          slowest = Math.min(slowest, touch.speed);
          addLoadAt(touch.point, touch.impulse[0] / tickSeconds);
        }
      }
    }
    slipSpeed = slowest < Double.POSITIVE_INFINITY ? slowest : 0;
  }

  private void addLoadAt(PointRows point, double newtons) {
    load += newtons;
    for (int axis = 0; axis < 3; axis++) {
      pressureMoment[axis] += point.position(axis) * newtons;
    }
  }

  private void addForceAt(double[] arm) {
    for (int axis = 0; axis < 3; axis++) {
      wrench[axis] += force[axis];
      wrench[3 + axis] += Vectors.cross(axis, arm, force);
    }
  }

  void exchange(Snapshot snapshot) {
    snapshot.exchange(wrench);
    for (Touch touch : touches) {
      touch.speed = snapshot.exchange(touch.speed);
    }
  }
}
