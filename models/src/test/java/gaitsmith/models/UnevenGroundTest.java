package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.FlightLog;
import gaitsmith.runtime.onboard.FlightRecorder;
import gaitsmith.runtime.onboard.Mode;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Hardware;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Relief;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialController;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scout on real hardware, over ground that is not flat. */
class UnevenGroundTest {
  private static final Relief STAIRS = Relief.stairs(0.7, 2, 0.1, 0.32);

  private final Scout robot = new Scout();
  private final Supervisor supervisor = Supervisor.of(robot, Scout.setup());
  private final Set<Condition> conditions = EnumSet.noneOf(Condition.class);
  private double reached;

  private static Scenario over(Relief relief, double seconds) {
    return Scenario.of(Command.stand(0.3), new Command(seconds, 0.5, 0, 0))
        .withHardware(Hardware.REAL)
        .withRelief(relief);
  }

  private SpatialResult walk(Scenario scenario, OnBoard.ServoProgram program) {
    OnBoard.Result result =
        OnBoard.withServos(robot, Scout.setup(), supervisor, program)
            .walk(scenario, tick -> reached = tick.centreOfMass().value(0));
    conditions.addAll(result.conditions().keySet());
    assertTrue(result.run().completed(), "it fell at x = " + reached);
    return result.run();
  }

  @Test
  void blindItLiftsOverAKerbThatItsToeStrikesAndTakesNothingForIce() {
    DoubleSummaryStatistics friction = new DoubleSummaryStatistics();
    walk(
        over(Relief.kerb(0.6, 0.8, 1.2 * Scout.setup().get(GaitSetting.LIFT)), 6),
        (sensors, command) -> {
          friction.accept(((SpatialController) supervisor.controller()).friction(Leg.LEFT));
          return supervisor.tick(sensors, command);
        });
    assertTrue(reached > 1.7, "it got to " + reached);
    assertTrue(friction.getMin() > 0.3, friction.toString());
  }

  @Test
  void withAMapItClimbsStairsAndItsLogReplaysExactlyWithoutAllocating(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("log");
    try (FlightRecorder recorder = new FlightRecorder(file, supervisor, "", "")) {
      walk(
          over(STAIRS, 7.5).withSeen(true),
          (sensors, command) -> {
            Condition condition = supervisor.tick(sensors, command);
            recorder.record(sensors);
            return condition;
          });
    }
    assertTrue(reached > 2.5, "it got to " + reached);

    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Supervisor again = Supervisor.of(new Scout(), Scout.setup());
    double[] torque = new double[Scout.INPUTS];
    int allocating = 0;
    try (FlightLog log = FlightLog.open(file)) {
      while (log.next()) {
        long before = threads.getCurrentThreadAllocatedBytes();
        again.tick(log.sensors(), torque);
        allocating += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
        assertArrayEquals(log.torque(), torque);
      }
    }
    // There are 78 maps. The JVM itself allocates where it compiles a method.
    assertTrue(allocating <= 10, allocating + " ticks allocated");
  }

  @Test
  void itStandsBeforeADropAndSaysWhy() {
    walk(over(Relief.kerb(1.2, 3, -0.5), 5).withSeen(true), supervisor::tick);
    assertEquals(Mode.STANDING, supervisor.mode());
    assertTrue(supervisor.fault().contains("drops"), supervisor.fault());
    assertEquals(0.9, reached, 0.2);
  }

  @ParameterizedTest
  @EnumSource(names = {"STALE_MAP", "BAD_MAP"})
  void whenItsMapsFailItSaysSoAndGoesNoFurtherThanItHasSeen(Condition trouble) {
    Sensors passed = new Sensors(robot);
    walk(
        over(Relief.FLAT, 5).withSeen(true),
        (sensors, command) -> {
          passed.set(sensors);
          if (sensors.time() < 0.5 && passed.heightMap().serial() < sensors.heightMap().serial()) {
            passed.heightMap().set(sensors.heightMap());
          } else if (sensors.time() > 0.5 && trouble == Condition.BAD_MAP) {
            passed.heightMap().begin(0, 0, -1, 3, 3);
          }
          return supervisor.tick(passed, command);
        });
    assertTrue(conditions.contains(trouble));
    assertEquals(Mode.STANDING, supervisor.mode());
    assertEquals(0.9, reached, 0.3);
  }

  /** Along the slope's own normal. About the world's z the foot would show 0.06 or 0.24. */
  @ParameterizedTest
  @ValueSource(doubles = {-5, 5})
  void frictionOnASlopeIsThatOfTheFloor(double degrees) {
    SpatialController controller = new SpatialController(robot, Scout.setup());
    DoubleSummaryStatistics shown = new DoubleSummaryStatistics();
    Scenario slope =
        Scenario.of(new Command(6, 0.5, 0, 0))
            .withSlope(Math.toRadians(degrees))
            .withRegion(Region.across(1, 100, new CoulombFloor(0.15, 0.15)));
    new SpatialSimulator(robot, Scout.setup())
        .run(
            controller,
            controller.standingPose(),
            slope,
            tick -> {
              if (tick.time() > 3.5) {
                shown.accept(controller.friction(Leg.LEFT));
              }
            });
    assertEquals(0.15, shown.getAverage(), 0.03, shown.toString());
  }
}
