package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.GaitOutput;
import java.util.Arrays;
import java.util.List;

/**
 * The designed swing, plus a path of least jerk to wherever balance has moved the foothold. It
 * keeps the phase of single support, which follows the step's time as that changes.
 */
final class DesignedSwing extends SwingPath {
  /** In units of 1 / ω: how soon the phase takes up a change of the step's time. */
  private static final double RETIMING = 0.08;

  private static final List<GaitOutput> CURVES =
      List.of(GaitOutput.TOE_X, GaitOutput.TOE_Y, GaitOutput.TOE_Z, GaitOutput.HEEL_ANGLE);

  /** The phase, from 0 at lift-off to 1 at the landing, and its rate. */
  double phase;

  double pace;

  private final DesignedShape shape;
  private final Units units;

  private final Heading heading = new Heading();
  private final DesignedOrbit.Part curves;

  /** The sole's middle on its designed path, in the heading's axes; and the heel's angle. */
  private final Motion[] middle = Motion.array(3);

  private final Motion heel = new Motion();

  /** In world axes, from where it lifted off: the design's part of the path, and its whole way. */
  private final Motion[] added = Motion.array(3);

  private final double[] whole = new double[3];
  private final double[] first = new double[3];
  private int mirror;

  DesignedSwing(Units units, DesignedShape shape, Body standing) {
    super(units, shape, standing.feet[1]);
    this.units = units;
    this.shape = shape;

    curves = shape.orbit.onOneFoot(GaitOutput.keys(CURVES));
  }

  @Override
  void start(Foot foot, FootReference path) {
    super.start(foot, path);
    Arrays.fill(path.overrun, 0);
    mirror = -foot.side;
    phase = 0;
    pace = 0;
  }

  @Override
  void advance(FootReference path, double yaw, StepClock clock, double seconds) {
    if (pace > 0 && shape.footShare > 0) {
      add(-1, path);
    }
    keepTime(clock.untilLanding(), seconds);
    heading.setYaw(yaw);
    follow(0);
    for (int axis = 0; axis < 3; axis++) {
      first[axis] = middle[axis].value;
    }
    place(1);
    for (int axis = 0; axis < 3; axis++) {
      whole[axis] = added[axis].value;
    }
    Vectors.addScaled(-1, whole, path.foothold);
    super.advance(path, yaw, clock, seconds);
    Vectors.addScaled(1, whole, path.foothold);
    place(Math.min(1, phase));
    add(1, path);
    path.heel.set(shape.footShare, heel, 0);
    double braking = Math.max(clock.untilLanding(), StepChoice.TIMING_FREEZE / units.omega());
    for (int axis = 0; axis < 2; axis++) {
      path.overrun[axis] = whole[axis] - added[axis].value - added[axis].rate * braking / 2;
    }
  }

  private void keepTime(double remaining, double seconds) {
    double soon = RETIMING / units.omega();
    phase += pace * seconds;
    if (pace == 0) {
      pace = 1 / Math.max(remaining, soon);
    } else if (remaining > soon && phase < 1) {
      pace += Math.min(1, seconds / soon) * ((1 - phase) / remaining - pace);
    }
  }

  /** The middle of a sole is behind its toe, and rises with its heel. */
  private void follow(double s) {
    curves.moveTo(s);
    double rate = s < 1 ? pace : 0;
    for (int axis = 0; axis < 3; axis++) {
      curves.read(axis, rate, middle[axis]);
    }
    curves.read(CURVES.size() - 1, rate, heel);
    double back = toe * Math.cos(heel.value);
    double up = toe * Math.sin(heel.value);
    middle[0].value -= back;
    middle[0].rate += up * heel.rate;
    middle[0].acceleration += up * heel.acceleration + back * heel.rate * heel.rate;
    middle[2].value += up;
    middle[2].rate += back * heel.rate;
    middle[2].acceleration += back * heel.acceleration - up * heel.rate * heel.rate;
  }

  /** Finds what is {@link #added} at a phase. */
  private void place(double s) {
    follow(s);
    for (int axis = 0; axis < 3; axis++) {
      middle[axis].set(shape.footShare * (axis == 1 ? mirror : 1), middle[axis], first[axis]);
    }
    Motion forward = middle[0];
    Motion left = middle[1];
    for (int axis = 0; axis < 2; axis++) {
      added[axis].value = heading.world(axis, forward.value, left.value);
      added[axis].rate = heading.world(axis, forward.rate, left.rate);
      added[axis].acceleration = heading.world(axis, forward.acceleration, left.acceleration);
    }
    added[2].set(1, middle[2], 0);
  }

  private void add(int sign, FootReference path) {
    for (int axis = 0; axis < 3; axis++) {
      path.position[axis] += sign * added[axis].value;
      path.velocity[axis] += sign * added[axis].rate;
      path.acceleration[axis] += sign * added[axis].acceleration;
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    super.exchange(snapshot);
    phase = snapshot.exchange(phase);
    pace = snapshot.exchange(pace);
    mirror = snapshot.exchange(mirror);
    snapshot.exchange(added);
  }
}
