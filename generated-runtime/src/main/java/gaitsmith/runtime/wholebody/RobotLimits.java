package gaitsmith.runtime.wholebody;

import static gaitsmith.runtime.model.RobotState.JOINTS;
import static gaitsmith.runtime.wholebody.WholeBodyProgram.RANGE_HORIZON;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Clearances;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;

/**
 * What the robot can do at one tick, as numbered rows in the motion and the forces of a {@link
 * GeneralisedForce}: each motor's torque, what no motor gives, each joint's acceleration, each
 * foot's load, and each pair of capsules' distance.
 */
final class RobotLimits implements Stateful {

  /** In seconds: a joint slows down for its speed limit this far ahead. */
  private static final double SPEED_HORIZON = 0.02;

  /** The acceleration that covers a unit of distance within the horizon. */
  private static final double TO_RANGE = 2 / (RANGE_HORIZON * RANGE_HORIZON);

  /** The weight of a joint's limit once it may be broken, for each squared height: a contact's. */
  private static final double RELAXED_WEIGHT = 1e3;

  /**
   * The weight of two capsules' distance, which outweighs every task. It is not infinite, since a
   * pair that the joints can hardly part would ask for any acceleration.
   */
  private static final double PAIR_WEIGHT = 1e4;

  /** In heights: a pair that would coast to within this of touching has a row. */
  private static final double NEAR = 0.01;

  /** The others are measured once in this many ticks, which is soon beside the horizon. */
  private static final int SURVEY_TICKS = 8;

  /** The first row of each kind after the motors', and the end. */
  final int firstEquation;

  final int firstJoint;
  final int firstFoot;
  final int firstPair;
  final int count;

  /** Of the row that was last written. Its weight is infinite if it must be kept. */
  double lower;

  double upper;
  double weight;

  /** Whether the joints' limits may be broken, since the motors cannot stop one in time. */
  boolean relaxed;

  private final Body body;
  private final Limb[] limbs;
  private final Transmission transmission;
  private final Clearances clearances;

  /** The rows of the capsules' frames, which most ticks do without. */
  private final WholeBodyTerms shapes;

  private final double gravity;
  private final double[] torqueLimits;
  private final double[] speedLimits;

  /** By joint: the least and the most acceleration. */
  private final double[] slowest;

  private final double[] fastest;
  private final boolean[] near;
  private boolean anyNear;
  private int sinceSurvey;

  /** Takes the body in its standing pose. */
  RobotLimits(SpatialSetup setup, Body body, Limb[] limbs, Transmission transmission) {
    this.body = body;
    this.limbs = limbs;
    this.transmission = transmission;
    WholeBodyModel model = body.terms.model();
    gravity = setup.gravity();
    torqueLimits = setup.torqueLimits(model);
    speedLimits =
        Gearing.jointNames(model).stream()
            .mapToDouble(name -> setup.joint(name).speedLimit())
            .toArray();
    shapes = WholeBodyTerms.forTicks(model, model.frames());
    model.evaluateFrameRows(body.state, shapes);
    slowest = new double[speedLimits.length];
    fastest = new double[speedLimits.length];
    clearances = new Clearances(setup.capsules(), shapes, body, 0, true);
    near = new boolean[clearances.size()];
    firstEquation = torqueLimits.length;
    firstJoint = transmission.rows();
    firstFoot = firstJoint + speedLimits.length;
    firstPair = firstFoot + limbs.length;
    count = firstPair + near.length;
  }

  /** Follows the body to a new tick. */
  void update() {
    relaxed = false;
    for (int joint = 0; joint < speedLimits.length; joint++) {
      Range range = body.ranges[JOINTS + joint];
      double speed = body.state.v[JOINTS + joint];
      double coasting = body.state.q[JOINTS + joint] + RANGE_HORIZON * speed;
      double least = (-speedLimits[joint] - speed) * (1 / SPEED_HORIZON);
      double most = (speedLimits[joint] - speed) * (1 / SPEED_HORIZON);
      slowest[joint] = Vectors.clamp(TO_RANGE * (range.lower() - coasting), least, most);
      fastest[joint] = Vectors.clamp(TO_RANGE * (range.upper() - coasting), least, most);
    }
    sinceSurvey = (sinceSurvey + 1) % SURVEY_TICKS;
    if (anyNear || (sinceSurvey == 0 && near.length > 0)) {
      findNearPairs();
    }
  }

  private void findNearPairs() {
    shapes.model().evaluateFrameRows(body.state, shapes);
    clearances.update();
    double margin = NEAR * body.pendulum.height;
    anyNear = false;
    for (int pair = 0; pair < near.length; pair++) {
      near[pair] =
          (near[pair] || (sinceSurvey == 0 && clearances.mayMeet(pair, margin, RANGE_HORIZON)))
              && coastingRoom(pair) < margin;
      anyNear |= near[pair];
    }
  }

  /** The end of the rows that can apply at this tick. */
  int end() {
    return anyNear ? count : firstPair;
  }

  private double coastingRoom(int pair) {
    return clearances.room(pair) + RANGE_HORIZON * clearances.rate(pair);
  }

  /** Whether a row limits anything at this tick. */
  boolean applies(int row) {
    if (row >= firstPair) {
      return near[row - firstPair];
    }
    return row < firstFoot || limbs[row - firstFoot].isOnFloor();
  }

  /** Whether a row is written before any solution has broken it. */
  boolean isAlwaysWritten(int row) {
    return row >= firstPair || (row >= firstEquation && row < firstJoint);
  }

  /** Whether a row has a motion, and not only forces. */
  boolean moves(int row) {
    return row < firstFoot || row >= firstPair;
  }

  /** Fills in a row's coefficients, with its bounds and its weight. */
  void write(int row, GeneralisedForce force, double[] motion, double[] forces) {
    Arrays.fill(motion, 0);
    Arrays.fill(forces, 0);
    weight = Double.POSITIVE_INFINITY;
    if (row < firstJoint) {
      double constant = transmission.addRow(row, force, motion, forces);
      double most = row < firstEquation ? torqueLimits[row] : 0;
      lower = -most - constant;
      upper = most - constant;
    } else if (row < firstFoot) {
      motion[JOINTS + row - firstJoint] = 1;
      lower = slowest[row - firstJoint];
      upper = fastest[row - firstJoint];
      weight = relaxed ? relaxedWeight() : weight;
    } else if (row < firstPair) {
      Limb limb = limbs[row - firstFoot];
      for (int point = 0; point < limb.points(); point++) {
        forces[limb.forceIndex(point) + 2] = 1;
      }
      lower = Double.NEGATIVE_INFINITY;
      upper = limb.mostLoad * gravity;
    } else {
      int pair = row - firstPair;
      lower = -TO_RANGE * coastingRoom(pair) - clearances.bias(pair);
      upper = Double.POSITIVE_INFINITY;
      weight = PAIR_WEIGHT;
      clearances.jacobian(pair, motion);
    }
  }

  /** Of a joint's limit, once it is {@link #relaxed}. */
  double relaxedWeight() {
    return RELAXED_WEIGHT * body.pendulum.height * body.pendulum.height;
  }

  /** Whether a solution is beyond a motor's, a joint's or a foot's row. */
  boolean isBroken(int row, double[] motion, double[] forces, double[] torques) {
    if (row < firstEquation) {
      return Math.abs(torques[row]) > torqueLimits[row];
    }
    if (row < firstFoot) {
      int joint = row - firstJoint;
      return motion[JOINTS + joint] < slowest[joint] || motion[JOINTS + joint] > fastest[joint];
    }
    Limb limb = limbs[row - firstFoot];
    double load = 0;
    for (int point = 0; point < limb.points(); point++) {
      load += forces[limb.forceIndex(point) + 2];
    }
    return limb.isOnFloor() && load > limb.mostLoad * gravity;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    sinceSurvey = snapshot.exchange(sinceSurvey);
    anyNear = snapshot.exchange(anyNear);
    for (int pair = 0; pair < near.length; pair++) {
      near[pair] = snapshot.exchange(near[pair]);
    }
  }
}
