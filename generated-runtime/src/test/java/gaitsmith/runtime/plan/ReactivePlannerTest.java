package gaitsmith.runtime.plan;

import static gaitsmith.runtime.PointMassBiped.G;
import static gaitsmith.runtime.PointMassBiped.HALF_LENGTH;
import static gaitsmith.runtime.PointMassBiped.HEIGHT;
import static gaitsmith.runtime.PointMassBiped.MODEL;
import static gaitsmith.runtime.PointMassBiped.SETUP;
import static gaitsmith.runtime.PointMassBiped.foot;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.JointRoles;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.spatial.Support;
import gaitsmith.runtime.terrain.HeightMap;
import gaitsmith.runtime.terrain.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The planner alone, on an inverted pendulum whose feet and height do just as they are told. */
class ReactivePlannerTest {
  private static final double TICK = 0.002;

  private final RobotState state = standing();
  private final Body body = new Body(MODEL, SETUP, new JointRoles(MODEL, SETUP), state);
  private final ReactivePlanner planner = new ReactivePlanner(SETUP, body);
  private final References references = new References(state.q.length);
  private final HeightMap map = new HeightMap();
  private final List<double[]> landings = new ArrayList<>();
  private DoubleUnaryOperator ground = x -> 0;
  private boolean seen;
  private double deepest;
  private int ticks;

  private static RobotState standing() {
    RobotState state = new RobotState(MODEL);
    state.q[2] = HEIGHT;
    state.q[foot(0) + 1] = 0.084;
    state.q[foot(1) + 1] = -0.084;
    return state;
  }

  private void run(double seconds, double forward, double leftward) {
    if (ticks == 0) {
      planner.start(body, references);
    }
    for (int k = 0; k < seconds / TICK; k++) {
      if (seen && ticks % 50 == 0) {
        double[] heights = map.begin(-0.5, -0.5, 0.025, 72, 41);
        Arrays.setAll(
            heights,
            i ->
                ground.applyAsDouble(state.q[0] - 0.5 + 0.025 * Math.floorDiv(i, 41)) - state.q[2]);
      }
      body.moveTo(state);
      body.map.update(seen ? map : null, state, 0);
      int stance = references.stance;
      planner.update(body, Surface.LEVEL, new double[] {forward, leftward, 0}, TICK, references);
      if (references.stance != stance) {
        landings.add(body.feet[references.stance].position.clone());
      }
      move();
      ticks++;
    }
  }

  private void move() {
    double above = HEIGHT - body.pendulum.shortening();
    for (int axis = 0; axis < 2; axis++) {
      state.v[axis] += TICK * G / above * (state.q[axis] - references.pressure[axis]);
      state.q[axis] += TICK * state.v[axis];
    }
    state.q[2] = references.height;
    for (int side = 0; side < 2; side++) {
      FootReference wanted = references.feet[side];
      int at = foot(side);
      double toe = ground.applyAsDouble(state.q[at] + HALF_LENGTH);
      double floor = Math.max(toe, ground.applyAsDouble(state.q[at] - HALF_LENGTH));
      if (!wanted.isOnFloor()) {
        System.arraycopy(wanted.position, 0, state.q, at, 3);
        deepest = Math.max(deepest, floor - state.q[at + 2]);
      }
      double load = state.q[at + 2] <= floor ? 0.5 : 0;
      body.contacts.update(side, new double[] {0, 0, load}, 1, TICK);
      state.q[at + 2] = Math.max(floor, state.q[at + 2]);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0", "-0.3, 0", "0.2, 0.15"})
  void itKeepsTheSpeedThatItIsAskedForAndThenStands(double forward, double leftward) {
    run(4, forward, leftward);
    double[] from = landings.get(landings.size() - 1);
    int before = landings.size();
    int start = ticks - (int) (planner.clock.time / TICK);
    while (landings.size() < before + 6) {
      run(TICK, forward, leftward);
    }
    double[] to = landings.get(landings.size() - 1);
    double seconds = (ticks - start) * TICK - planner.clock.time;
    assertEquals(forward, (to[0] - from[0]) / seconds, 0.02);
    assertEquals(leftward, (to[1] - from[1]) / seconds, 0.02);

    run(4, 0, 0);
    assertEquals(Support.STANDING, references.support);
    assertEquals(0, Math.hypot(state.v[0], state.v[1]), 1e-3);
  }

  /** A push of v moves the capture point by v / ω, and the sole reaches 0.068 m. */
  @ParameterizedTest
  @CsvSource({"0.24, false", "0.27, true", "-0.8, true"})
  void itStepsJustWhenAPushTakesTheCapturePointOffTheSoles(double push, boolean steps) {
    state.v[0] = push;
    run(5, 0, 0);
    assertEquals(steps, !landings.isEmpty());
    assertEquals(Support.STANDING, references.support);
  }

  @Test
  void onStairsEachSoleLiesOnOneTreadAndNoSwingTouchesAnEdge() {
    ground = x -> 0.1 * Math.max(0, 3 - Math.abs(Math.floor((x - 1) / 0.3) - 2));
    seen = true;
    run(10, 0.4, 0);
    assertTrue(state.q[0] > 2.8, "it got to " + state.q[0]);
    assertTrue(deepest < 0.002, "a sole went " + deepest + " into the ground");
    for (double[] landing : landings) {
      assertEquals(ground.applyAsDouble(landing[0] - HALF_LENGTH), landing[2], 1e-9);
      assertEquals(ground.applyAsDouble(landing[0] + HALF_LENGTH), landing[2], 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"-0.4, DROP", "0.4, RISE", "NaN, UNSEEN"})
  void itStopsBeforeWhatItCannotCrossAndCanBackAway(double height, Obstacle cause) {
    ground = x -> x > 1.5 ? height : 0;
    seen = true;
    run(8, 0.5, 0);
    assertEquals(cause, references.obstacle);
    assertEquals(Support.STANDING, references.support);
    assertEquals(1.2, state.q[0], 0.2);
    run(3, -0.3, 0);
    assertEquals(Obstacle.NONE, references.obstacle);
    assertTrue(state.v[0] < -0.1);
  }
}
