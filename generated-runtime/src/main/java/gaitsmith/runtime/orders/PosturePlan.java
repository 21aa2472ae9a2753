package gaitsmith.runtime.orders;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Clearances;
import gaitsmith.runtime.control.ConstrainedAllocator;
import gaitsmith.runtime.control.Limits;
import gaitsmith.runtime.control.Orders;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.Tasks;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.plan.Motion;
import gaitsmith.runtime.plan.References;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Leads the joints outside the legs to their ordered angles, and frames to their places. It is
 * inverse kinematics as a quadratic program over the joints' speeds, with a velocity damper on each
 * range and on each pair of capsules (Faverjon and Tournassoud, 1987). It moves the reference and
 * not the robot, so no drive's own loop is ever aimed into a stop or into the body.
 */
final class PosturePlan implements Stateful {
  /** In units of ω: how fast an error or a gap closes. */
  private static final double CLOSING_RATE = 0.8;

  /** The speed follows its goal this many times faster, which damps the approach critically. */
  private static final double SMOOTHING = 4;

  /** In units of ω, and of ω h: the fastest that a joint and a frame are moved. */
  private static final double JOINT_SPEED = 0.4;

  private static final double FRAME_SPEED = 0.2;

  /** Beside an ordered angle: the weights of a frame's place in heights, and of its turn. */
  private static final double PLACE_WEIGHT = 30;

  private static final double TURN_WEIGHT = 0.3;

  /** The weight of a joint's rest, and what it gains by the square of its share of m h². */
  private static final double REST_WEIGHT = 0.005;

  private static final double INERTIA_WEIGHT = 1000;

  /** A joint with no order uses this share of its range, since links may touch near its ends. */
  private static final double FREE_RANGE = 0.7;

  /** The weight of parting two capsules, in heights, that a leg has brought too near. */
  private static final double PARTING_WEIGHT = 300;

  /** In heights: the gap between capsules, and a miss that counts. In radians: such a miss. */
  private static final double MARGIN = 0.03;

  private static final double NEAR = 0.03;

  /** In units of ω: if the miss shrinks more slowly than this, it has got as far as it will. */
  private static final double STALLED = 0.015;

  /** The coordinates that it moves. */
  final int[] joints;

  /** The reference, on a base at the origin. Its legs are the robot's. */
  final RobotState pose;

  Unmet unmet = Unmet.NONE;

  private final double omega;
  private final double height;
  private final WholeBodyTerms terms;
  private final FrameRows[] frames;
  private final Range[] ranges;
  private final double[] restWeights;
  private final Clearances clearances;
  private final Tasks tasks;
  private final Limits limits;
  private final ConstrainedAllocator allocator;
  private final double[] wanted;
  private final double[] speeds;
  private final double[] rates;
  private final double[] error = new double[3];
  private final double[] angles = new double[3];
  private final double[] column = new double[3];
  private final double[] rotation = new double[9];
  private boolean active;

  /** The sum of the orders' errors, in radians and heights; and how long it has stalled. */
  private double miss;

  private double stalledTime;

  /** Takes the body in its standing pose. */
  PosturePlan(SpatialSetup setup, Body body) {
    WholeBodyModel model = body.terms.model();
    omega = setup.omega();
    height = body.pendulum.height;
    joints =
        IntStream.range(JOINTS, body.terms.size())
            .filter(i -> body.roles.isDriven(i) && !body.isUnderneath(i))
            .toArray();
    pose = new RobotState(model);
    System.arraycopy(body.state.q, JOINTS, pose.q, JOINTS, pose.q.length - JOINTS);
    terms = WholeBodyTerms.forTicks(model, model.frames());
    model.evaluate(pose, terms);
    frames = model.frames().stream().map(terms::frame).toArray(FrameRows[]::new);
    ranges =
        Arrays.stream(joints)
            .mapToObj(i -> setup.joint(model.coordinates().get(i)).range())
            .toArray(Range[]::new);
    restWeights = Arrays.stream(joints).mapToDouble(this::restWeight).toArray();
    clearances = new Clearances(setup.capsules(), terms, body, MARGIN * height, false);
    rates = new double[terms.size()];
    int unknowns = Math.max(1, joints.length);
    tasks = new Tasks(unknowns + FrameRows.ROWS * Orders.REACHES + clearances.size(), unknowns);
    limits = new Limits(unknowns + clearances.size(), unknowns);
    allocator = new ConstrainedAllocator(limits);
    wanted = new double[unknowns];
    speeds = new double[joints.length];
  }

  /** A joint is the more reluctant the more it moves, so an arm reaches before the waist bends. */
  private double restWeight(int coordinate) {
    double inertia = terms.mass[coordinate * terms.size() + coordinate];
    double share = inertia / (terms.totalMass() * height * height);
    return REST_WEIGHT + INERTIA_WEIGHT * share * share;
  }

  /** Whether the upper body has an order, or is on its way back from one. */
  boolean isActive() {
    return active;
  }

  /** Overwrites the joints' swings, while it is active. */
  void update(Orders orders, Body body, double seconds, References references) {
    boolean ordered = isOrdered(orders);
    unmet = Unmet.NONE;
    if (joints.length == 0 || !(ordered || active)) {
      unmet = ordered ? Unmet.POSTURE : Unmet.NONE;
      return;
    }
    for (int k = 0; k < joints.length; k++) {
      int i = joints[k];
      wanted[k] = active ? pose.q[i] : references.posture[i] + references.swings[i].value;
    }
    System.arraycopy(body.state.q, JOINTS, pose.q, JOINTS, pose.q.length - JOINTS);
    for (int k = 0; k < joints.length; k++) {
      pose.q[joints[k]] = wanted[k];
    }
    double lastMiss = miss;
    solve(orders, references);
    double away = 0;
    for (int k = 0; k < joints.length; k++) {
      int i = joints[k];
      Motion swing = references.swings[i];
      swing.acceleration = SMOOTHING * CLOSING_RATE * omega * (wanted[k] - speeds[k]);
      speeds[k] += seconds * swing.acceleration;
      pose.q[i] += seconds * speeds[k];
      swing.rate = speeds[k];
      swing.value = pose.q[i] - references.posture[i];
      away = Math.max(away, Math.abs(swing.value));
    }
    stalledTime = lastMiss - miss < STALLED * omega * seconds ? stalledTime + seconds : 0;
    unmet = stalledTime * omega > 1 ? unmet : Unmet.NONE;
    active = ordered || away > NEAR;
    for (int k = 0; k < joints.length && !active; k++) {
      Motion swing = references.swings[joints[k]];
      swing.value = 0;
      swing.rate = 0;
      swing.acceleration = 0;
      speeds[k] = 0;
    }
  }

  private boolean isOrdered(Orders orders) {
    boolean ordered = false;
    for (int joint = 0; joint < pose.q.length - JOINTS; joint++) {
      ordered |= !Double.isNaN(orders.posture(joint));
    }
    for (int reach = 0; reach < Orders.REACHES; reach++) {
      ordered |= orders.reachFrame(reach) >= 0;
    }
    return ordered;
  }

  /** Finds the {@link #wanted} speeds. To stand still always keeps the limits. */
  private void solve(Orders orders, References references) {
    terms.model().evaluateFrameRows(pose, terms);
    tasks.clear();
    limits.clear();
    miss = 0;
    for (int reach = 0; reach < Orders.REACHES; reach++) {
      int frame = orders.reachFrame(reach);
      if (frame >= 0 && (frame >= frames.length || !addReach(frames[frame], orders, reach))) {
        unmet = Unmet.REACH;
      }
    }
    for (int i = JOINTS; i < pose.q.length; i++) {
      double off = Math.abs(orders.posture(i - JOINTS) - pose.q[i]);
      if (off > NEAR) {
        unmet = Unmet.POSTURE;
        miss += off;
      }
    }
    for (int k = 0; k < joints.length; k++) {
      addJoint(k, orders.posture(joints[k] - JOINTS), references.posture[joints[k]]);
    }
    clearances.update();
    for (int pair = 0; pair < clearances.size(); pair++) {
      addClearance(pair);
    }
    if (allocator.solve(tasks, wanted) != Status.OK) {
      Arrays.fill(wanted, 0);
    }
  }

  private double closing(double gap) {
    return CLOSING_RATE * omega * gap;
  }

  private void addJoint(int k, double ordered, double rest) {
    double angle = pose.q[joints[k]];
    double most = JOINT_SPEED * omega;
    boolean free = Double.isNaN(ordered);
    tasks.begin(
        Vectors.clamp(closing((free ? rest : ordered) - angle), -most, most),
        free ? restWeights[k] : 1);
    tasks.addTerm(k, 1);
    double share = free ? FREE_RANGE : 1;
    limits.begin(
        k,
        Vectors.clamp(closing(rest + share * (ranges[k].lower() - rest) - angle), -most, 0),
        Vectors.clamp(closing(rest + share * (ranges[k].upper() - rest) - angle), 0, most));
    limits.add(k, k, 1);
  }

  /** Returns whether the frame is there. */
  private boolean addReach(FrameRows frame, Orders orders, int reach) {
    for (int axis = 0; axis < 3; axis++) {
      error[axis] = orders.reach(reach, axis) - frame.value(axis);
      angles[axis] = orders.reach(reach, 3 + axis);
    }
    boolean there = addRows(frame, 0, FRAME_SPEED, height, PLACE_WEIGHT);
    if (!Vectors.allFinite(angles)) {
      return there;
    }
    for (int axis = 0; axis < 3; axis++) {
      Arrays.fill(column, 0);
      column[axis] = 1;
      Rotations.toWorld(angles, 0, column);
      for (int row = 0; row < 3; row++) {
        rotation[3 * row + axis] = column[row];
      }
    }
    frame.turnTo(rotation, error);
    return addRows(frame, FrameRows.ANGULAR, JOINT_SPEED, 1, TURN_WEIGHT) && there;
  }

  /** Three rows that close the {@link #error}, in some unit. Returns whether that is small. */
  private boolean addRows(FrameRows frame, int first, double speed, double unit, double weight) {
    double size = Math.sqrt(Vectors.dot(error, error)) / unit;
    double share = Math.min(1, speed * omega / closing(size));
    for (int axis = 0; axis < 3; axis++) {
      tasks.begin(share * closing(error[axis]), weight / (unit * unit));
      for (int k = 0; k < joints.length; k++) {
        tasks.addTerm(k, frame.jacobian(first + axis, joints[k]));
      }
    }
    miss += size;
    return size < NEAR;
  }

  private void addClearance(int pair) {
    double room = clearances.room(pair);
    int slot = joints.length + pair;
    limits.begin(slot, Math.min(0, -closing(room)), Double.POSITIVE_INFINITY);
    if (room < 0) {
      tasks.begin(-closing(room), PARTING_WEIGHT / (height * height));
    }
    clearances.jacobian(pair, rates);
    for (int k = 0; k < joints.length; k++) {
      double rate = rates[joints[k]];
      limits.add(slot, k, rate);
      if (room < 0) {
        tasks.addTerm(k, rate);
      }
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(pose.q);
    snapshot.exchange(speeds);
    allocator.exchange(snapshot);
    miss = snapshot.exchange(miss);
    active = snapshot.exchange(active);
    stalledTime = snapshot.exchange(stalledTime);
  }
}
