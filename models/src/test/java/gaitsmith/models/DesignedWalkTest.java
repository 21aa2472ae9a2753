package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.ClosedLoop;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.FootContact;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialGait;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scout on its bundled gaits. */
class DesignedWalkTest {
  private static final SpatialSetup SETUP = ScoutDesigned.setup();
  private static final double MASS = 30;

  private final SpatialController controller = new SpatialController(new ScoutDesigned(), SETUP);

  /** By tick: the design's share. */
  private final List<Double> shares = new ArrayList<>();

  private SpatialResult walk(Scenario scenario, Consumer<Tick> listener) {
    SpatialResult result =
        new SpatialSimulator(new ScoutDesigned(), SETUP)
            .walk(
                controller,
                scenario,
                listener.andThen(tick -> shares.add(controller.designedShare())));
    assertTrue(result.completed(), result.outcome() + " at " + result.time());
    return result;
  }

  private double shareAt(double time) {
    return shares.get((int) (500 * time));
  }

  /** Σ ‖u‖² over the ticks of the last two seconds of five. */
  private static double squaredTorque(SpatialSetup setup, double speed) {
    double[] sum = {0};
    int motors = new Scout().actuators().size();
    new SpatialSimulator(new Scout(), setup)
        .walk(
            new SpatialController(new Scout(), setup),
            Scenario.of(new Command(5, speed, 0, 0)),
            tick -> {
              for (int j = 0; j < motors && tick.time() > 3; j++) {
                sum[0] += tick.torque(j) * tick.torque(j);
              }
            });
    return sum[0];
  }

  @Test
  void betweenTwoGaitsItNeedsHalfOfTheReactivePlansSquaredTorque() {
    assertTrue(squaredTorque(SETUP, 0.75) < 0.5 * squaredTorque(Scout.setup(), 0.75));
  }

  @Test
  void itFollowsItsCurvesAndRollsOffItsToe() {
    SpatialGait gait = SETUP.gaits().get(1);
    DoubleSummaryStatistics shoulder = new DoubleSummaryStatistics();
    DoubleSummaryStatistics loadedHeight = new DoubleSummaryStatistics();
    int joint = new Scout().coordinates().indexOf("left_shoulder_pitch");
    SpatialResult result =
        walk(
            Scenario.of(new Command(6, gait.speed(), 0, 0)),
            tick -> {
              if (tick.time() > 4) {
                shoulder.accept(tick.state().q[joint]);
                FootContact foot = tick.foot(Leg.LEFT);
                loadedHeight.accept(foot.load() > 30 ? foot.position(2) : 0);
              }
            });
    Footstep last = result.steps().get(result.steps().size() - 1);
    assertEquals(gait.stepTime(), last.time(), 0.01);
    Footstep before = result.steps().get(result.steps().size() - 2);
    assertEquals(gait.stepLength(), last.x() - before.x(), 0.02);
    assertEquals(gait.width(), Math.abs(last.y() - before.y()), 0.02);
    assertTrue(loadedHeight.getMax() > 0.01, "the sole's middle rises while the toe is loaded");
    assertTrue(shoulder.getMax() - shoulder.getMin() > 0.1, shoulder.toString());
    assertTrue(result.slid() < 0.01, "slid " + result.slid());
  }

  @Test
  void itGivesWayToTurnToStepSidewaysAndToStand() {
    SpatialResult result =
        walk(
            Scenario.of(
                new Command(3, 0.5, 0, 0),
                new Command(3, 0.5, 0, 0.7),
                new Command(3, 0, 0.15, 0),
                Command.stand(3)),
            tick -> {});
    assertEquals(List.of(1.0, 0.0, 0.0), List.of(shareAt(2.9), shareAt(5.9), shareAt(8.9)));
    assertEquals(0.7, result.progress().get(1).turnRate(), 0.1);
    assertEquals(0.15, result.progress().get(2).leftward(), 0.05);
    assertTrue(controller.isStanding());
  }

  @Test
  void itGivesWayOnIce() {
    Region ice = Region.across(1.5, 9, new CoulombFloor(0.1, 0.1));
    walk(Scenario.of(new Command(7, 0.5, 0, 0)).withRegion(ice), tick -> {});
    assertEquals(List.of(1.0, 0.0), List.of(shareAt(2.5), shareAt(6.9)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"base_x", "base_y"})
  void itGivesWayAfterAPushAndThenComesBack(String axis) {
    Push push = new Push(2.5, 0.1, axis, MASS * 0.5 / 0.1);
    walk(
        Scenario.of(new Command(8, 0.5, 0, 0))
            .withSettings(SimulationSettings.defaults().withPushes(List.of(push))),
        tick -> {});
    assertEquals(List.of(1.0, 0.0, 1.0), List.of(shareAt(2.4), shareAt(3.8), shareAt(7.9)));
  }

  @Test
  void aTickAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    ClosedLoop loop =
        new ClosedLoop(new ScoutDesigned(), SETUP, Scenario.of(new Command(1, 0.7, 0, 0)), false);
    int allocating = 0;
    for (int tick = 0; tick < 2500; tick++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      assertTrue(loop.tick());
      allocating += tick >= 1500 && threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
    }
    assertEquals(1, loop.controller().designedShare());
    // The JVM itself allocates a little when it first loads or compiles a class.
    assertTrue(allocating < 30, allocating + " of 1000");
  }

  @Test
  void aSettingThatTheGaitsStandInForDropsThem() {
    assertEquals(List.of(), SETUP.with(GaitSetting.LIFT, 0.08).gaits());
    assertEquals(SETUP.gaits(), SETUP.with(GaitSetting.ACCELERATION, 0.5).gaits());
  }
}
