package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.GaitOutput;
import gaitsmith.runtime.spatial.SpatialSetup;

/**
 * The steady gait, with a designed orbit in the pendulum's place. The ankle and the next foothold
 * then correct the capture point's distance from that orbit.
 */
final class DesignedShape extends StepShape {
  /** The share of the usual acceleration that a designed gait takes, on its straighter legs. */
  private static final double GENTLER = 0.5;

  /** A change of time bends every curve, so it is kept for errors that a foothold cannot take. */
  private static final double PUNCTUALITY = 20;

  /** In units of height · ω: the robot slows to this before it goes over to the reactive plan. */
  private static final double LEAVING_SPEED = 0.4;

  /** The first of two curves in {@link GaitOutput#BALANCE}. */
  private static final int CAPTURE = 0;

  private static final int PRESSURE = 2;

  final DesignedOrbit orbit;

  /** How much of the gait is the designed one, from 0 to 1. */
  double share;

  /** The same for the foot that trails or swings. It lasts from one landing to the next. */
  double footShare;

  /** Whether the design is to give way. */
  boolean leaving;

  private final DesignedOrbit.Part balance;
  private final Units units;
  private final double toe;
  private final double[] allowed = new double[3];

  DesignedShape(SpatialSetup setup, Body standing) {
    super(setup, standing);
    units = Units.of(setup);
    toe = standing.feet[0].reach[0];
    orbit = new DesignedOrbit(setup.gaits());
    balance = orbit.onOneFoot(GaitOutput.keys(GaitOutput.BALANCE));
  }

  /** At a landing: picks the orbit for the whole step. Its swing needs a toe-off to start from. */
  void beginStep(boolean onBothFeet) {
    footShare = onBothFeet ? share : 0;
    orbit.select(velocity[0]);
  }

  boolean isTooFastToLeave() {
    return velocity[0] > LEAVING_SPEED * units.speed() && share > 0;
  }

  @Override
  void follow(double[] command, double friction, double seconds) {
    double most = LEAVING_SPEED * units.speed();
    boolean braking = leaving && share > 0 && command[0] > most;
    for (int axis = 0; axis < allowed.length; axis++) {
      allowed[axis] = braking ? most * (command[axis] / command[0]) : command[axis];
    }
    super.follow(allowed, friction, blend(seconds, GENTLER * seconds));
    slowed |= braking;
    setStepTime(blend(stepTime, orbit.stepTime));
    overlap = blend(overlap, orbit.overlap);
    width = blend(width, orbit.width + Math.abs(velocity[1]) * stepTime);
    lift *= 1 - footShare;
  }

  @Override
  double extraSpeed() {
    return Math.max(0, share * orbit.fastest - TOP_SPEED * units.speed());
  }

  /** Without its toe-off, a designed step would leave the orbit for good. */
  @Override
  double leastOverlap() {
    return share * overlap;
  }

  @Override
  double punctuality() {
    return blend(1, PUNCTUALITY);
  }

  /** At the step's end it is at the toe, on which the foot then rolls. */
  @Override
  double pressure(int axis, int side, double time) {
    balance.moveTo(phase(time));
    double designed = time < stepTime ? balance.value(PRESSURE + axis) : axis == 0 ? toe : 0;
    return blend(super.pressure(axis, side, time), (axis == 0 ? 1 : side) * designed);
  }

  @Override
  double capture(int axis, int side, double time) {
    double designed = designedCapture(axis, time);
    if (time < overlap / 2 && overlap > 0) {
      // The robot's exchange of feet is not quite the pendulum's, and must not shift the foothold.
      double end = designedCapture(axis, stepTime);
      double start = axis == 0 ? end - orbit.stepLength() : -end - orbit.width;
      designed += (start - designedCapture(axis, 0)) * Math.min(1, 1 - 2 * time / overlap);
    }
    double further = stride(axis) - (axis == 0 ? orbit.stepLength() : 0);
    return blend(
        super.capture(axis, side, time), (axis == 0 ? 1 : side) * designed + lead(further, time));
  }

  @Override
  double nextCapture(int axis, int side) {
    return share > 0 ? capture(axis, -side, 0) : super.nextCapture(axis, side);
  }

  @Override
  boolean isPendulum() {
    return share == 0 && footShare == 0;
  }

  /** Outside single support it goes on as ξ̇ = ω (ξ − z). */
  private double designedCapture(int axis, double time) {
    double s = phase(time);
    balance.moveTo(s);
    double growth = Math.exp(units.omega() * (time - overlap / 2 - s * (stepTime - overlap)));
    double pressure = balance.value(PRESSURE + axis);
    return pressure + (balance.value(CAPTURE + axis) - pressure) * growth;
  }

  private double phase(double time) {
    return Vectors.clamp((time - overlap / 2) / (stepTime - overlap), 0, 1);
  }

  private double blend(double pendulum, double designed) {
    return pendulum + share * (designed - pendulum);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    super.exchange(snapshot);
    orbit.select(snapshot.exchange(orbit.speed));
    share = snapshot.exchange(share);
    footShare = snapshot.exchange(footShare);
    leaving = snapshot.exchange(leaving);
  }
}
