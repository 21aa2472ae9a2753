package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;
import java.util.Arrays;

/**
 * Chooses the next few footholds on ground that is seen, and their times, by dynamic programming
 * along the way that the robot is asked to go. The capture point's course then follows from them
 * backwards (Englsberger and others, 2015). On level ground it leaves the steady gait alone.
 */
final class FootholdPlan implements Stateful {
  private static final int STEPS = 4;

  /** In heights: the longest stride that is planned. */
  private static final double LONGEST_STRIDE = 0.6;

  /** In heights: among edges, the usual stride is at most this. */
  private static final double CLIMBING_STRIDE = 0.2;

  /** In heights: the room that a sole would like before an edge, and keeps before an obstacle. */
  private static final double EDGE_ROOM = 0.07;

  private static final double OBSTACLE_ROOM = 0.2;

  /** What counts against a plan, beside the squares of its strides' errors in heights. */
  private static final double EDGE_COST = 0.3;

  private static final double CLIMB_COST = 2;
  private static final double CHANGE_COST = 3;
  private static final double LAG_COST = 0.45;
  private static final double FORBIDDEN = 100;

  /** In g: of a foot that is lifted over a step, or lowered from one. */
  private static final double CLIMBING_ACCELERATION = 1.3;

  /** The same forwards, over the whole swing, of which it spends a part waiting for an edge. */
  private static final double PASSING_ACCELERATION = 1.4;

  /** The share of a deep step down that is spent on the toe. */
  private static final double TOE_SHARE = 0.4;

  /** An error of ξ within this share of the half sole is left to the ankle, and changes no plan. */
  private static final double ANKLE_SHARE = 0.5;

  /**
   * Whether the ground ahead needs a plan, and whether it has one. The {@link #obstacle} holds
   * anyway.
   */
  boolean needed;

  boolean active;

  /** What it must stop for now. */
  Obstacle obstacle = Obstacle.NONE;

  /** The way that it is to go: a unit vector in the heading's axes. */
  final double[] direction = {1, 0};

  /** Of each planned step: how far it goes along that way, and how far up. */
  final double[] strides = new double[STEPS];

  final double[] rises = new double[STEPS];

  /** The least and the most of the first stride that are still safe. */
  double shortest;

  double longest;

  /**
   * How far ξ is to be ahead of the stance foot, for the strides to come, as the next step starts.
   */
  double nextLead;

  /** The least times that this step and the next one take. */
  double time;

  double nextTime;

  /**
   * For how long at its end this step is on the toe, as the body sinks towards a lower foothold.
   */
  double toeTime;

  /** What turns a height on the map into one of the robot's own estimate. */
  double datum;

  private final Units units;
  private final StepShape shape;
  private final Footprint footprint;
  private final double spacing;
  private final double toe;
  private final double highestStep;
  private final double acceleration;
  private final int longestStride;

  /** The swing foot's lane, then the stance foot's. */
  private final Lane[] lanes = new Lane[2];

  /** How far the swing foot is behind the stance foot. */
  private double trailing;

  /** The first stride that would need no change of ξ. */
  private double expectedStride;

  private final double[] start = new double[2];
  private final double[] way = new double[2];

  /** By step and place: the least cost of landing there, and from where. */
  private final double[][] costs = new double[STEPS][Lane.PLACES];

  private final int[][] origins = new int[STEPS][Lane.PLACES];
  private final int[] chosen = new int[STEPS];

  /** Of the ground under the swing foot and the stance foot, then at each chosen place. */
  private final double[] levels = new double[2 + STEPS];

  FootholdPlan(SpatialSetup setup, StepShape shape, Foot standing) {
    toe = standing.reach[0];
    units = Units.of(setup);
    this.shape = shape;
    footprint = new Footprint(units, standing);
    spacing = Lane.SPACING * units.height();
    highestStep = setup.get(GaitSetting.HIGHEST_STEP);
    acceleration = setup.get(GaitSetting.ACCELERATION);
    longestStride =
        (int)
            (Math.min(LONGEST_STRIDE * units.height(), setup.get(GaitSetting.LONGEST_STEP))
                / spacing);
    Arrays.setAll(lanes, k -> new Lane(units, footprint, highestStep, longestStride));
  }

  /**
   * Plans anew, with both feet on the ground and the other one about to step.
   *
   * @param surplus how much further ahead ξ is than the last plan wanted it
   */
  void update(Body body, double[] command, double surplus, References references) {
    if (!body.map.isReady()) {
      return;
    }
    double speed = Math.hypot(shape.velocity[0], shape.velocity[1]);
    double asked = Math.hypot(command[0], command[1]);
    for (int axis = 0; axis < 2 && speed + asked > 0; axis++) {
      direction[axis] = speed > 0 ? shape.velocity[axis] / speed : command[axis] / asked;
    }
    survey(body, references);
    Lane shorter = lanes[0].last < lanes[1].last ? lanes[0] : lanes[1];
    int limit = Lane.PLACES - 1;
    if (shorter.obstacle != Obstacle.NONE) {
      limit = Math.max(Lane.ABREAST, shorter.last - (int) (OBSTACLE_ROOM / Lane.SPACING));
    }
    double room = (limit - Lane.ABREAST) * spacing;
    // Once it has stopped, a little more room is no reason to set out again.
    double braking =
        speed * speed / (2 * acceleration)
            + (obstacle == Obstacle.NONE ? 1 : 2) * OBSTACLE_ROOM * units.height() / 2;
    obstacle = asked > 0 && room < braking ? shorter.obstacle : Obstacle.NONE;
    double usual = speed * shape.steadyTime;
    // ξ has been made ready for the second stride of the last plan.
    expectedStride =
        active && references.support != Support.STANDING
            ? strides[1] + Vectors.towards(surplus, 0, ANKLE_SHARE * toe) * shape.growth(nextTime)
            : usual;
    needed = !lanes[0].level || !lanes[1].level || room < 2 * usual;
    active = needed && shape.isPendulum();
    if (active) {
      choose(steps() ? Math.min(usual, CLIMBING_STRIDE * units.height()) : usual, limit);
      schedule();
    }
  }

  /** Whether there is an edge ahead, and not only a slope. */
  private boolean steps() {
    return lanes[0].broken || lanes[1].broken;
  }

  private void survey(Body body, References references) {
    Heading heading = references.heading;
    Foot stance = body.feet[references.stance];
    footprint.place(body.map, heading, stance.position[0], stance.position[1]);
    if (footprint.unevenness < Lane.FLAT * units.height()) {
      datum = stance.position[2] - footprint.height;
    }
    levels[0] =
        references.feet[1 - references.stance].footing(body.feet[1 - references.stance]) - datum;
    levels[1] = stance.position[2] - datum;
    trailing =
        Math.abs(heading.between(0, stance.position, body.feet[1 - references.stance].position));
    for (int k = 0; k < lanes.length; k++) {
      for (int axis = 0; axis < 2; axis++) {
        way[axis] = heading.world(axis, direction[0], direction[1]);
        start[axis] =
            stance.position[axis] + heading.world(axis, 0, k == 0 ? -stance.side * shape.width : 0);
      }
      lanes[k].survey(body.map, heading, start, way, levels[1]);
    }
  }

  /** Finds the {@link #chosen} places, none beyond a limit, for strides near a usual one. */
  private void choose(double usual, int limit) {

    for (int step = 0; step < STEPS; step++) {
      for (int place = Lane.ABREAST; place <= limit; place++) {
        costs[step][place] = Double.POSITIVE_INFINITY;
        int latest = step == 0 ? Lane.ABREAST : place;
        for (int from = Math.max(Lane.ABREAST, place - longestStride); from <= latest; from++) {
          double before = step == 0 ? 0 : costs[step - 1][from];
          double cost = before + cost(step, from, place, usual);
          if (cost < costs[step][place]) {
            costs[step][place] = cost;
            origins[step][place] = from;
          }
        }
      }
    }
    double least = Double.POSITIVE_INFINITY;
    for (int place = Lane.ABREAST; place <= limit; place++) {
      double cost = costs[STEPS - 1][place];
      if (cost < least) {
        least = cost;
        chosen[STEPS - 1] = place;
      }
    }
    for (int step = STEPS - 1; step > 0; step--) {
      chosen[step - 1] = origins[step][chosen[step]];
    }
  }

  private double cost(int step, int from, int place, double usual) {
    Lane lane = lanes[step % 2];
    double height = lane.heights[place];
    double stance = step == 0 ? levels[1] : lanes[1 - step % 2].heights[from];
    double left = step < 2 ? levels[step] : lane.heights[origins[step - 1][from]];
    double error = ((place - from) * spacing - usual) / units.height();
    double change = step == 0 ? ((place - from) * spacing - expectedStride) / units.height() : 0;
    double climb = (height - left) / units.height();
    // Without a cost for lagging, it would rather step on the spot than climb.
    double lag =
        Math.max(0, (step + 1) * usual - (place - Lane.ABREAST) * spacing) / units.height();
    double crowding = Math.max(0, 1 - lane.room[place] * Lane.SPACING / EDGE_ROOM);
    boolean safe =
        lane.room[place] > 0
            && Math.max(Math.abs(height - stance), Math.abs(height - left)) < highestStep;
    return error * error
        + CHANGE_COST * change * change
        + CLIMB_COST * climb * climb
        + LAG_COST * lag
        + EDGE_COST * crowding * crowding
        + (safe ? 0 : FORBIDDEN);
  }

  /**
   * ξ grows by e^(ω T) in a step, so each step's lead is the next one's and its stride, over that.
   */
  private void schedule() {
    for (int step = 0; step < STEPS; step++) {
      levels[2 + step] = lanes[step % 2].heights[chosen[step]];
      rises[step] = levels[2 + step] - levels[1 + step];
      strides[step] = spacing * (chosen[step] - (step == 0 ? Lane.ABREAST : chosen[step - 1]));
    }
    int end = STEPS - 1;
    nextLead = strides[end] / (shape.growth(time(end)) - 1);
    for (int step = end - 1; step > 0; step--) {
      double onToe = toe * (shape.growth(toeTime(step)) - 1);
      nextLead = (strides[step] + nextLead + onToe) / shape.growth(time(step));
    }

    time = time(0);
    nextTime = time(1);
    toeTime = toeTime(0);

    int[] room = lanes[0].room;
    int first = chosen[0];
    int last = chosen[0];
    while (first > 0 && room[first - 1] > 0) {
      first--;
    }
    while (last < lanes[0].last && room[last + 1] > 0) {
      last++;
    }
    shortest = (first - Lane.ABREAST) * spacing;
    longest = (last - Lane.ABREAST) * spacing;
  }

  private double toeTime(int step) {
    return direction[0] > 0 ? TOE_SHARE * time(step) * HeelRise.need(rises[step], units) : 0;
  }

  /** A smooth move by z takes √(6 z / acceleration). The foot goes up, and then down. */
  private double time(int step) {
    double top = Math.max(levels[step], levels[step + 2]) + shape.lift;
    double perRoot = Math.sqrt(6 / (CLIMBING_ACCELERATION * units.gravity()));
    double swing = perRoot * (Math.sqrt(top - levels[step]) + Math.sqrt(top - levels[step + 2]));
    double travel = strides[step] + (step == 0 ? trailing : strides[step - 1]);
    if (top > Math.min(levels[step], levels[step + 2]) + shape.lift + Lane.FLAT * units.height()) {
      swing = Math.max(swing, Math.sqrt(6 * travel / (PASSING_ACCELERATION * units.gravity())));
    }
    return Math.max(shape.steadyTime, swing + shape.overlap);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    needed = snapshot.exchange(needed);
    active = snapshot.exchange(active);
    obstacle = snapshot.exchange(obstacle, Obstacle.ALL);
    snapshot.exchange(direction);
    snapshot.exchange(strides);
    snapshot.exchange(rises);
    shortest = snapshot.exchange(shortest);
    longest = snapshot.exchange(longest);
    nextLead = snapshot.exchange(nextLead);
    time = snapshot.exchange(time);
    nextTime = snapshot.exchange(nextTime);
    toeTime = snapshot.exchange(toeTime);

    datum = snapshot.exchange(datum);
  }
}
