package gaitsmith.models;

import static gaitsmith.runtime.model.RobotState.JOINTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.Rotations;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.Mode;
import gaitsmith.runtime.onboard.Rig;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Hardware;
import gaitsmith.runtime.sim.spatial.HardwareFigure;
import gaitsmith.runtime.sim.spatial.Harness;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.SpatialController;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes wrong between a robot and its controller, in closed loop on real hardware. */
class OnBoardFaultsTest {
  private static final Hardware SENSED = Hardware.REAL.with(HardwareFigure.FOOT_SENSORS, 1);
  private static final Scenario WALK =
      Scenario.of(Command.stand(0.5), new Command(4, 0.4, 0, 0)).withHardware(SENSED);

  /** When a fault begins, in mid-walk. */
  private static final double ONSET = 2;

  private final Scout robot = new Scout();
  private final Supervisor supervisor = Supervisor.of(robot, Scout.setup());
  private final Sensors earlier = new Sensors(robot);
  private final Map<Mode, Double> firstTimes = new EnumMap<>(Mode.class);
  private final Set<Condition> conditions = EnumSet.noneOf(Condition.class);
  private String firstFault = "";

  private SpatialResult walk(Scenario scenario, Consumer<Sensors> fault) {
    return walk(scenario, fault, tick -> {});
  }

  private SpatialResult walk(Scenario scenario, Consumer<Sensors> fault, Consumer<Tick> listener) {
    OnBoard.ServoProgram program =
        (sensors, command) -> {
          double time = sensors.time();
          fault.accept(sensors);
          earlier.set(sensors);
          Condition condition = supervisor.tick(sensors, command);
          firstTimes.putIfAbsent(supervisor.mode(), time);
          conditions.add(condition);
          firstFault = firstFault.isEmpty() ? supervisor.fault() : firstFault;
          return condition;
        };
    return OnBoard.withServos(robot, Scout.setup(), supervisor, program)
        .walk(scenario, listener)
        .run();
  }

  private static Consumer<Sensors> fromOnset(Consumer<Sensors> fault) {
    return sensors -> {
      if (sensors.time() >= ONSET) {
        fault.accept(sensors);
      }
    };
  }

  private void assertWalked(SpatialResult result) {
    assertTrue(result.completed(), result.outcome() + " at " + result.time() + ": " + firstFault);
    assertEquals(0.4, result.progress().get(1).forward(), 0.06);
    assertEquals(Set.of(Mode.STANDING, Mode.WALKING), firstTimes.keySet());
  }

  private void assertStoppedWithin50Milliseconds(String words) {
    assertEquals(ONSET + 0.025, firstTimes.get(Mode.STOPPED), 0.025);
    assertEquals(Mode.STOPPED, supervisor.mode());
    assertTrue(firstFault.contains(words), firstFault);
  }

  private static void scale(Sensors sensors, Channel channel, double factor) {
    double[] values = sensors.get(channel);
    Arrays.setAll(values, i -> factor * values[i]);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void hungUpItIsCalmAndItWalksOnceLoweredAndIsCalmAgainWhenPickedUp(boolean real) {
    Scenario gantry =
        Scenario.of(Command.stand(5), new Command(5.5, 0.4, 0, 0))
            .withHardware(real ? Hardware.REAL : Hardware.IDEAL)
            .withHarness(new Harness(0, 2, 0.15, 0.15))
            .withHarness(new Harness(2, 4, 0.15, -0.15))
            .withHarness(new Harness(8, 9, 0, 0.15))
            .withHarness(new Harness(9, 11, 0.15, 0.15));
    RobotState straight = new RobotState(robot);
    Map<Long, Mode> modes = new TreeMap<>();
    DoubleSummaryStatistics inAir = new DoubleSummaryStatistics();
    SpatialResult result =
        new OnBoard(robot, Scout.setup(), supervisor)
            .walk(
                straight,
                gantry,
                tick -> {
                  modes.put((long) tick.time(), supervisor.mode());
                  if (tick.time() < 3 || tick.time() > 9) {
                    Arrays.stream(tick.state().v, JOINTS, Scout.SIZE)
                        .forEach(speed -> inAir.accept(Math.abs(speed)));
                  }
                })
            .run();
    assertTrue(result.completed());
    assertEquals(
        "HHHSSWWWHHH",
        modes.values().stream()
            .map(mode -> mode.name().substring(0, 1))
            .collect(Collectors.joining()));
    assertTrue(inAir.getMax() < 2, inAir.toString());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void hungUpInItsPoseItDoesNotKick(boolean real) {
    DoubleSummaryStatistics speeds = new DoubleSummaryStatistics();
    walk(
        Scenario.of(Command.stand(1))
            .withHardware(real ? Hardware.REAL : Hardware.IDEAL)
            .withHarness(new Harness(0, 1, 0.05, 0.05)),
        sensors -> {},
        tick -> Arrays.stream(tick.state().v).forEach(speed -> speeds.accept(Math.abs(speed))));
    assertTrue(speeds.getMax() < 2, speeds.toString());
    assertTrue(firstTimes.get(Mode.HOLDING) < 0.1);
    assertEquals(Mode.HOLDING, supervisor.mode());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "order; x, y, z, w",
        "g; in g",
        "negated; accelerometer points down",
        "forces; forces point down",
        "ms; milliseconds"
      })
  void aWrongConventionIsNamedAndItOnlyHolds(String kind, String words) {
    Consumer<Sensors> miswire =
        sensors -> {
          double[] q = sensors.get(Channel.ORIENTATION);
          switch (kind) {
            case "order" -> sensors.set(Channel.ORIENTATION, new double[] {q[1], q[2], q[3], q[0]});
            case "g" -> scale(sensors, Channel.ACCELEROMETER, 1 / 9.81);
            case "negated" -> scale(sensors, Channel.ACCELEROMETER, -1);
            case "forces" -> scale(sensors, Channel.SOLE_FORCES, -1);
            default -> scale(sensors, Channel.TIME, 1000);
          }
        };
    double[] lastBalanced = {-1};
    walk(
        Scenario.of(new Command(0.5, 0.4, 0, 0)).withHardware(SENSED),
        miswire,
        tick -> lastBalanced[0] = supervisor.mode().isBalancing() ? tick.time() : lastBalanced[0]);
    assertTrue(firstFault.contains(words), firstFault);
    assertEquals(Mode.HOLDING, supervisor.mode());
    // One sample shows no clock's unit, and the feet must be loaded for their sign to show.
    double shown = kind.equals("ms") ? 0 : kind.equals("forces") ? 0.03 : -1;
    assertTrue(lastBalanced[0] <= shown, "it balanced at " + lastBalanced[0]);
  }

  @Test
  void aRobotThatFacesBackwardsIsNotTakenForAMiswiredOneForLong() {
    RobotState start = ((SpatialController) supervisor.controller()).standingPose();
    start.q[Scout.BASE_YAW] = Math.PI;
    assertTrue(
        new OnBoard(robot, Scout.setup(), supervisor)
            .walk(start, WALK, tick -> {})
            .run()
            .completed());
    assertEquals(Mode.WALKING, supervisor.mode());
  }

  @Test
  void aFrozenBusStopsIt() {
    walk(WALK, fromOnset(sensors -> sensors.set(earlier)));
    assertStoppedWithin50Milliseconds("time has not changed");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4})
  void aFrozenLegStopsItStandingOrWalking(double speed) {
    walk(
        Scenario.of(new Command(2.2, speed, 0, 0)).withHardware(SENSED),
        fromOnset(
            sensors -> {
              for (Channel channel : List.of(Channel.JOINT_POSITIONS, Channel.JOINT_VELOCITIES)) {
                System.arraycopy(earlier.get(channel), 6, sensors.get(channel), 6, 6);
              }
            }));
    assertStoppedWithin50Milliseconds("right_hip_yaw has not changed");
  }

  @Test
  void anEncoderThatJumpsAndStaysStopsIt() {
    walk(WALK, fromOnset(sensors -> sensors.get(Channel.JOINT_POSITIONS)[14] -= 0.99));
    assertStoppedWithin50Milliseconds("left_elbow jumped by -0.9");
  }

  @Test
  void aDrivesFaultStopsIt() {
    walk(WALK, fromOnset(sensors -> sensors.write(Channel.MOTOR_FAULTS)[3] = 4));
    assertStoppedWithin50Milliseconds("motor-faults of left_knee is 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"numb", "frozen", "offset"})
  void itWalksOnBadForceSensors(String kind) {
    Consumer<Sensors> fault =
        switch (kind) {
          case "numb" -> sensors -> scale(sensors, Channel.SOLE_FORCES, 0);
          case "frozen" ->
              fromOnset(
                  sensors -> sensors.set(Channel.SOLE_FORCES, earlier.get(Channel.SOLE_FORCES)));
          default -> sensors -> sensors.get(Channel.SOLE_FORCES)[2] += 50;
        };
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    assertWalked(
        walk(
            WALK,
            fault,
            tick -> {
              if (tick.time() > 3.5 && tick.foot(Leg.LEFT).clearance() > 0.02) {
                errors.accept(supervisor.estimate().wrench(Leg.LEFT)[2]);
              }
            }));
    assertEquals(0, errors.getAverage(), 10);
    assertEquals(!kind.equals("offset"), conditions.contains(Condition.FORCES_IGNORED));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void itWalksWhenItIsTickedSeveralTimesForEachSample(int times) {
    JointCommand unused = new JointCommand(robot);
    assertWalked(
        walk(
            WALK,
            sensors -> {
              for (int tick = 1; tick < times; tick++) {
                conditions.add(supervisor.tick(sensors, unused));
              }
            }));
    assertFalse(conditions.contains(Condition.STALE));
  }

  @Test
  void itWalksWithASlowImuUnderAQuickLoop() {
    assertWalked(
        walk(
            WALK.withControlRate(1000),
            sensors -> {
              for (Channel imu :
                  List.of(Channel.GYRO, Channel.ACCELEROMETER, Channel.ORIENTATION)) {
                if (Math.round(1000 * sensors.time()) % 10 > 0) {
                  sensors.set(imu, earlier.get(imu));
                }
              }
            }));
    assertFalse(conditions.contains(Condition.STALE));
  }

  @Test
  void plantedFeetAnchorTheHeadingAgainstAnImusDrift() {
    double[] angles = new double[3];
    double[] heading = new double[1];
    walk(
        Scenario.of(Command.stand(8)).withHardware(SENSED),
        sensors -> {
          double[] q = sensors.get(Channel.ORIENTATION);
          Rotations.toAngles(q[0], q[1], q[2], q[3], angles, 0);
          angles[0] += Math.toRadians(2) * sensors.time();
          Rotations.toQuaternion(angles, 0, q);
        },
        tick -> heading[0] = tick.heading());
    assertEquals(0, heading[0], Math.toRadians(2));
  }

  @Test
  void askedForTooMuchItGoesAsFastAsItCanAndSaysSo() {
    SpatialResult result =
        walk(Scenario.of(new Command(6, 3, 0, 0)).withHardware(Hardware.REAL), sensors -> {});
    assertTrue(result.completed() && result.progress().get(0).forward() > 0.8, result.toString());
    assertTrue(conditions.contains(Condition.SLOWED));
  }

  @Test
  void aControllerThatWrapsAnotherGetsTheCommands() {
    SpatialController inner = new SpatialController(robot, Scout.setup());
    Controller wrapper =
        new Controller() {
          @Override
          public Status compute(Measurement measurement, double[] torque) {
            return inner.compute(measurement, torque);
          }

          @Override
          public void reset() {
            inner.reset();
          }
        };
    Supervisor outer =
        new Supervisor(robot, Rig.of(robot, Scout.setup()), wrapper, inner.standingPose());
    SpatialResult result =
        new OnBoard(robot, Scout.setup(), outer)
            .walk(WALK.withHardware(Hardware.IDEAL), tick -> {})
            .run();
    assertEquals(0.4, result.progress().get(1).forward(), 0.04);
  }

  @Test
  void aControllerThatIsGivenNoForcesRefuses() {
    SpatialController controller = new SpatialController(robot, Scout.setup());
    Measurement measurement = new Measurement(robot);
    measurement.state().set(controller.standingPose());
    assertEquals(Status.NO_FORCES, controller.compute(measurement, new double[Scout.INPUTS]));
  }

  @Test
  void aSnapshotTakesAnotherSupervisorOnFromTheSameTick() {
    Supervisor twin = Supervisor.of(new Scout(), Scout.setup());
    JointCommand own = new JointCommand(robot);
    int[] compared = {0};
    OnBoard.ServoProgram program =
        (sensors, command) -> {
          if (Math.round(500 * sensors.time()) == 1100) {
            Snapshot.of(supervisor).restore(twin);
          }
          Condition condition = supervisor.tick(sensors, command);
          if (Math.round(500 * sensors.time()) >= 1100) {
            twin.tick(sensors, own);
            assertArrayEquals(Snapshot.of(command).values(), Snapshot.of(own).values());
            compared[0]++;
          }
          return condition;
        };
    OnBoard.withServos(robot, Scout.setup(), supervisor, program)
        .walk(WALK.withFloor(new CoulombFloor(0.15, 0.15)), tick -> {});
    assertEquals(1150, compared[0]);
  }
}
