package gaitsmith.runtime.sim.spatial;

import static gaitsmith.runtime.sim.spatial.ImpulseSolver.CONTACT_ROWS;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.terrain.ContactFrame;
import java.util.Arrays;

/** What passes between one sole and the ground. The simulator overwrites it on each tick. */
public final class FootContact {
  /** In m/s: a point that is slower has the floor's static friction. */
  private static final double REST_SPEED = 1e-4;

  private final FrameRows frame;
  private final double radius;
  private final Sole.Point[] points;
  private final Sole.Point middle;
  private final PointRows[] touches;
  private final ContactFrame[] frames;
  private final PointRows centre;
  private final ContactFrame under = new ContactFrame();
  private final Ground ground;
  private final int firstContact;
  private final double[] wrench = new double[Measurement.WRENCH];
  private final double[] force = new double[3];
  private final double[] pressureMoment = new double[3];
  private final double[] speeds;
  private double load;
  private double slipSpeed;

  FootContact(WholeBodyTerms terms, Sole sole, Ground ground, int firstContact) {
    frame = terms.frame(sole.frame());
    radius = sole.radius();
    points = sole.points().toArray(Sole.Point[]::new);
    middle = sole.centre();
    touches = new PointRows[points.length];
    Arrays.setAll(touches, i -> new PointRows(frame));
    frames = new ContactFrame[points.length];
    Arrays.setAll(frames, i -> new ContactFrame());
    centre = new PointRows(frame);
    this.ground = ground;
    this.firstContact = firstContact;
    speeds = new double[points.length];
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
    return centre.position(axis);
  }

  /** How fast the middle of the sole moves, along an axis of the world. */
  public double velocity(int axis) {
    return centre.velocity(axis);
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
    for (int i = 0; i < touches.length; i++) {
      lowest = Math.min(lowest, gap(i));
    }
    return lowest;
  }

  /** The floor's true static friction, as the mean under the sole's points. */
  public double friction() {
    double sum = 0;
    for (PointRows touch : touches) {
      sum += ground.friction(touch.position(0), touch.position(1));
    }
    return sum / touches.length;
  }

  /** Finds each sphere's nearest point to the floor. Call it after each evaluation of the terms. */
  void place() {
    place(centre, under, middle);
    for (int i = 0; i < points.length; i++) {
      place(touches[i], frames[i], points[i]);
    }
  }

  private void place(PointRows rows, ContactFrame contact, Sole.Point point) {
    rows.place(point.x(), point.y(), radius);
    contact.place(ground, rows.position(0), rows.position(1), 1, 0);
    Vectors.addScaled(-radius, contact.axes[ContactFrame.NORMAL], rows.arm);
  }

  /** How far a sphere is from the ground, along its contact's normal. */
  private double gap(int i) {
    PointRows touch = touches[i];
    double above = touch.position(2) - ground.height(touch.position(0), touch.position(1));
    return above * frames[i].axes[ContactFrame.NORMAL][2];
  }

  /** The axis of one of a contact's rows, which start with the normal. */
  private double[] axis(int contact, int row) {
    return frames[contact].axes[(ContactFrame.NORMAL + row) % CONTACT_ROWS];
  }

  void writeRows(ImpulseSolver solver, double[] velocity, double seconds) {
    for (int i = 0; i < touches.length; i++) {
      PointRows touch = touches[i];
      int row = CONTACT_ROWS * (firstContact + i);
      for (int k = 0; k < CONTACT_ROWS; k++) {
        Arrays.fill(solver.jacobian[row + k], 0);
        for (int axis = 0; axis < 3; axis++) {
          if (axis(i, k)[axis] != 0) {
            touch.addJacobianRow(axis, axis(i, k)[axis], solver.jacobian[row + k], 0);
          }
        }
      }
      solver.target[row] = ImpulseSolver.closingRate(gap(i), seconds);
      // A point that held in the last step has moved since only by the curvature of its path.
      double speed = solver.impulse[row] > 0 ? speeds[i] : speed(solver, row, velocity);
      Floor floor = ground.floorAt(touch.position(0), touch.position(1));
      solver.friction[firstContact + i] =
          speed <= REST_SPEED ? floor.staticFriction() : floor.friction(speed);
    }
  }

  private static double speed(ImpulseSolver solver, int row, double[] velocity) {
    double along = solver.rate(row + 1, velocity);
    double across = solver.rate(row + 2, velocity);
    return Math.sqrt(along * along + across * across);
  }

  void beginTick() {
    Arrays.fill(wrench, 0);
    Arrays.fill(pressureMoment, 0);
    load = 0;
  }

  /** Adds one time step's impulses to the mean wrench of a tick that lasts this long. */
  void readImpulses(ImpulseSolver solver, double[] velocity, double tickSeconds) {
    double slowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < touches.length; i++) {
      int row = CONTACT_ROWS * (firstContact + i);
      if (solver.impulse[row] > 0) {
        speeds[i] = speed(solver, row, velocity);
        slowest = Math.min(slowest, speeds[i]);
        Arrays.fill(force, 0);
        for (int k = 0; k < CONTACT_ROWS; k++) {
          for (int axis = 0; axis < 3; axis++) {
            force[axis] += axis(i, k)[axis] * solver.impulse[row + k] / tickSeconds;
          }
        }
        addForceAt(touches[i].arm);
        load += solver.impulse[row] / tickSeconds;
        for (int axis = 0; axis < 3; axis++) {
          pressureMoment[axis] += touches[i].position(axis) * solver.impulse[row] / tickSeconds;
        }
      }
    }
    slipSpeed = slowest < Double.POSITIVE_INFINITY ? slowest : 0;
  }

  private void addForceAt(double[] arm) {
    for (int axis = 0; axis < 3; axis++) {
      wrench[axis] += force[axis];
      wrench[3 + axis] += Vectors.cross(axis, arm, force);
    }
  }
}
