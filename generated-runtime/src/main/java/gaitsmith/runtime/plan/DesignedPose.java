package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.GaitOutput;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;
import gaitsmith.runtime.terrain.Surface;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Blends a designed gait's height, trunk, arms and toe-off into the reactive plan's references. */
final class DesignedPose implements Stateful {
  /** The share of a swing for which the body goes on sinking, if the landing is late. */
  private static final double OVERRUN = 0.1;

  /** In units of ω: how fast the body is lowered for a step that is longer than designed. */
  private static final double SINK_RATE = 3;

  /** In leg lengths: the reach that a designed knee has to spare, and the most that is made up. */
  private static final double KNEE_RESERVE = 0.005;

  private static final double MOST_DROP = 0.1;

  private final Units units;
  private final DesignedShape shape;
  private final DesignedSwing swing;
  private final DesignedOrbit.Part both;
  private final DesignedOrbit.Part single;
  private final double legLength;
  private final double trunkPitch;
  private final double[] posture;

  /** The coordinates that have curves. */
  private final int[] joints;

  private final Motion height = new Motion();
  private final Motion curve = new Motion();

  /** How far the body is below the designed height, and that height at the last tick. */
  private double drop;

  private double lastHeight;

  DesignedPose(SpatialSetup setup, Body standing, DesignedShape shape, DesignedSwing swing) {
    units = Units.of(setup);
    this.shape = shape;
    this.swing = swing;
    legLength = setup.get(GaitSetting.LEG_LENGTH);
    trunkPitch = setup.get(GaitSetting.TORSO_PITCH);
    posture = standing.state.q.clone();
    List<String> coordinates = standing.terms.model().coordinates();
    joints =
        IntStream.range(0, coordinates.size())
            .filter(i -> setup.gaits().stream().anyMatch(gait -> gait.moves(coordinates.get(i))))
            .toArray();
    List<String> names = new ArrayList<>(GaitOutput.keys(GaitOutput.MOTION));
    for (Leg leg : Leg.values()) {
      IntStream.of(joints).forEach(i -> names.add(GaitOutput.jointKey(leg, coordinates.get(i))));
    }
    both = shape.orbit.onBothFeet(names);
    single = shape.orbit.onOneFoot(names);
  }

  /**
   * One tick, after the reactive plan's.
   *
   * @param change of the design's share in this tick
   */
  void update(
      Body body,
      Surface floor,
      StepClock clock,
      boolean landed,
      double change,
      double seconds,
      References references) {
    boolean rolling = references.support == Support.DOUBLE;
    boolean swinging = !rolling && references.support != Support.STANDING;
    double sinking =
        swinging ? SINK_RATE * units.omega() * (lackingReach(body, references) - drop) : 0;
    DesignedOrbit.Part part = swinging ? single : both;
    double phase = swinging ? swing.phase : rolling ? 1 - clock.trailingShare() : 0;
    double pace = swinging ? swing.pace : rolling ? 1 / clock.overlap : 0;
    part.moveTo(Math.min(1, phase));
    part.read(GaitOutput.COM_Z.index(), pace, height);
    if (phase > 1) {
      height.value += height.rate * Math.min(OVERRUN, phase - 1) / pace;
      height.rate = phase < 1 + OVERRUN ? height.rate : 0;
      height.acceleration = 0;
    }
    // A landing that is early, or into another speed's orbit, must not move the reference at once.
    drop += landed ? height.value - lastHeight : sinking * seconds;
    lastHeight = height.value;
    height.value -= drop;
    height.rate -= sinking;
    blendHeight(body, floor, change == 0 ? 0 : change / seconds, references);
    turnTrunkAndJoints(part, phase > 1 ? 0 : pace, references);
    for (int side = 0; side < body.feet.length; side++) {
      press(body, side, rolling ? clock.trailingShare() : 0, pace, references);
    }
  }

  /** How much lower than designed the body must be, for both legs to reach at the landing. */
  private double lackingReach(Body body, References references) {
    Foot stance = body.feet[references.stance];
    double[] foothold = references.feet[1 - references.stance].foothold;
    // By how much the square of each leg's length would exceed the design's.
    double behind = 0;
    double ahead = 2 * legLength * (stance.position[2] - foothold[2]);
    for (int axis = 0; axis < 2; axis++) {
      double mirror = axis == 0 ? 1 : stance.side;
      double now = mirror * references.heading.between(axis, body.pendulum.centre, stance.position);
      double step = mirror * references.heading.between(axis, foothold, stance.position);
      single.moveTo(Math.min(1, swing.phase));
      double stray = now - single.value(axis);
      single.moveTo(1);
      double centre = single.value(axis);
      double designed = axis == 0 ? shape.orbit.stepLength() : -shape.orbit.width;
      behind += square(centre + stray) - square(centre);
      ahead += square(step - centre - stray) - square(designed - centre);
    }
    double lacking = Math.max(behind, ahead) / (2 * square(legLength)) - KNEE_RESERVE;
    return legLength * Vectors.clamp(lacking, 0, MOST_DROP);
  }

  private static double square(double value) {
    return value * value;
  }

  private void blendHeight(Body body, Surface floor, double shareRate, References references) {
    double[] centre = body.pendulum.centre;
    double rate = height.rate;
    for (int axis = 0; axis < 2; axis++) {
      rate += floor.gradient(axis, centre[0], centre[1]) * body.pendulum.velocity[axis];
    }
    double above = floor.height(centre[0], centre[1]) + height.value - references.height;
    references.height += shape.share * above;
    references.heightRate += shareRate * above + shape.share * (rate - references.heightRate);
    references.heightAcceleration = shape.share * height.acceleration;
  }

  private void turnTrunkAndJoints(DesignedOrbit.Part part, double pace, References references) {
    for (int axis = 0; axis < 3; axis++) {
      GaitOutput output = GaitOutput.MOTION.get(GaitOutput.TRUNK_ROLL.index() + axis);
      part.read(output.index(), pace, curve);
      references.trunk[axis].set(
          shape.share * (references.stance == 0 ? 1 : output.mirrorSign()),
          curve,
          output == GaitOutput.TRUNK_PITCH ? trunkPitch : 0);
    }
    for (int k = 0; k < joints.length; k++) {
      part.read(GaitOutput.MOTION.size() + references.stance * joints.length + k, pace, curve);
      references.swings[joints[k]].set(shape.share, curve, posture[joints[k]]);
    }
  }

  /**
   * On both feet the trailing one rolls onto its toe, and each pushes along its own leg, which
   * takes the least torque.
   */
  private void press(Body body, int side, double trailing, double pace, References references) {
    Foot foot = body.feet[side];
    FootReference wanted = references.feet[side];
    boolean behind = side != references.stance;
    wanted.onToe = behind && trailing > 0 && shape.footShare > 0 && foot.reach[0] > 0;
    if (wanted.isOnFloor()) {
      both.read(GaitOutput.HEEL_ANGLE.index(), pace, curve);
      wanted.heel.set(wanted.onToe ? shape.footShare : 0, curve, 0);
    }
    double load = trailing == 0 ? 0 : behind ? trailing : 1 - trailing;
    for (int axis = 0; axis < 2; axis++) {
      double toe = wanted.onToe ? references.heading.world(axis, foot.reach[0], 0) : 0;
      double lean = (body.pendulum.centre[axis] - foot.position[axis] - toe) / units.height();
      wanted.thrust[axis] = shape.share * load * lean;
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    drop = snapshot.exchange(drop);
    lastHeight = snapshot.exchange(lastHeight);
  }
}
