package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.FlightLog;
import gaitsmith.runtime.onboard.FlightRecorder;
import gaitsmith.runtime.onboard.Mode;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Faults in the sensors, and the log that records them. */
class SupervisorTest {
  private static final Scenario WALK = Scenario.of(new Command(3, 0.4, 0, 0));
  private static final Channel[] CHANNELS = Channel.values();
  private static final double[] ABSURD = {
    Double.NaN, Double.POSITIVE_INFINITY, 1e300, -1e5, 40, -3, 0
  };

  /** The samples of one undisturbed walk. */
  private static final List<Sensors> SAMPLES = new ArrayList<>();

  private static final double[] LIMITS =
      new Scout().actuators().stream().mapToDouble(Scout.setup()::torqueLimit).toArray();

  private final Supervisor supervisor = Supervisor.of(new Scout(), Scout.setup());
  private final Sensors sample = new Sensors(new Scout());
  private final JointCommand command = new JointCommand(new Scout());
  private int stops;
  private int resets;
  private boolean resetWasAsked;
  private final double[] torque = new double[Scout.INPUTS];

  @BeforeAll
  static void record() {
    Scout robot = new Scout();
    Consumer<Sensors> keep =
        sensors -> {
          SAMPLES.add(new Sensors(robot));
          SAMPLES.get(SAMPLES.size() - 1).set(sensors);
        };
    assertTrue(new NoisyRobot(robot, Scout.setup(), keep).walk(WALK, tick -> {}).completed());
  }

  private void play(int from, int to) {
    for (int tick = from; tick < to; tick++) {
      assertTrue(supervisor.tick(SAMPLES.get(tick), torque).isControlled(), "tick " + tick);
    }
  }

  private static Arguments fault(Condition expected, Consumer<Sensors> change) {
    return Arguments.of(expected, change);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        fault(Condition.NOT_FINITE, sensors -> sensors.write(Channel.GYRO)[1] = Double.NaN),
        fault(Condition.NOT_FINITE, sensors -> sensors.clear(Channel.JOINT_VELOCITIES)),
        fault(
            Condition.OUT_OF_RANGE,
            sensors -> sensors.write(Channel.JOINT_POSITIONS)[3] += 2 * Math.PI),
        fault(Condition.OUT_OF_RANGE, sensors -> sensors.write(Channel.ORIENTATION)[0] = 0),
        fault(Condition.JUMP, sensors -> sensors.write(Channel.JOINT_POSITIONS)[3] += 0.3),
        fault(Condition.JUMP, sensors -> sensors.write(Channel.ORIENTATION)[3] += 0.2),
        fault(Condition.JUMP, sensors -> sensors.setTime(-5)),
        fault(Condition.STALE, sensors -> sensors.set(SAMPLES.get(799))),
        fault(
            Condition.STALE,
            sensors ->
                sensors.set(
                    Channel.JOINT_POSITIONS, SAMPLES.get(799).get(Channel.JOINT_POSITIONS))));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aBadSampleIsNamedHoldsTheTorqueAndLeavesNothingLatched(
      Condition expected, Consumer<Sensors> fault) {
    play(0, 800);
    double[] before = torque.clone();
    sample.set(SAMPLES.get(800));
    fault.accept(sample);
    assertEquals(expected, supervisor.tick(sample, torque));
    assertArrayEquals(before, torque);
    play(801, 820);
    double[] after = torque.clone();
    supervisor.reset();
    play(0, 820);
    assertArrayEquals(torque, after, 0.5);
  }

  @Test
  void warmingUpLeavesNothingBehind() {
    play(0, 300);
    double[] cold = torque.clone();
    supervisor.warmUp();
    play(0, 300);
    assertArrayEquals(cold, torque);
  }

  @Test
  void aLateTickIsNamedAndUsed() {
    play(0, 800);
    assertEquals(Condition.LATE, supervisor.tick(SAMPLES.get(804), torque));
  }

  @Test
  void aLongFaultOrAFallDampsTheJointsUntilAReset() {
    play(0, 800);
    for (int tick = 800; tick < 830; tick++) {
      sample.set(SAMPLES.get(tick));
      sample.write(Channel.GYRO)[0] = Double.NaN;
      supervisor.tick(sample, torque);
    }
    assertTrue(supervisor.isDamping());
    assertOpposesTheMotion();
    for (int tick = 830; tick < 900; tick++) {
      sample.set(SAMPLES.get(tick));
      assertEquals(Condition.NOT_FINITE, supervisor.tick(sample, torque));
      assertEquals(Mode.STOPPED, supervisor.mode());
      assertOpposesTheMotion();
    }
    assertEquals("gyro[0] is missing or not a number", supervisor.fault());

    sample.set(SAMPLES.get(0));
    sample.write(Channel.RESET)[0] = 1;
    assertEquals(Condition.OK, supervisor.tick(sample, torque));
    assertEquals(Mode.STANDING, supervisor.mode());

    supervisor.reset();
    sample.set(SAMPLES.get(800));
    sample.set(Channel.ORIENTATION, new double[] {0.8, 0.6, 0, 0});
    sample.set(Channel.ACCELEROMETER, new double[] {0, 9.42, 2.75});
    assertEquals(Condition.FALLEN, supervisor.tick(sample, torque));
    assertOpposesTheMotion();
  }

  private void assertOpposesTheMotion() {
    for (int joint = 0; joint < torque.length; joint++) {
      assertTrue(torque[joint] * sample.get(Channel.JOINT_VELOCITIES)[joint] < 0);
    }
  }

  @Test
  void itWalksOnThroughDropoutsOfTwentyMilliseconds() {
    Consumer<Sensors> dropouts =
        sensors -> {
          if (sensors.time() % 0.41 < 0.02 && sensors.time() > 0.4) {
            sensors.set(sample);
          }
          sample.set(sensors);
        };
    NoisyRobot robot = new NoisyRobot(new Scout(), Scout.setup(), dropouts);
    Set<Condition> seen = EnumSet.noneOf(Condition.class);
    SpatialResult result =
        robot.walk(Scenario.of(new Command(6, 0.4, 0, 0)), tick -> seen.add(robot.condition));
    assertTrue(result.completed() && seen.contains(Condition.STALE));
    assertEquals(0.4, result.progress().get(0).forward(), 0.06);
  }

  /** Set {@code -Dticks=1000000} for the long run. */
  @Test
  void underRandomFaultsAStopLastsTorquesKeepTheirLimitsAndNothingAllocates(@TempDir Path folder)
      throws IOException {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    SplittableRandom random = new SplittableRandom(1);
    Set<Condition> seen = EnumSet.noneOf(Condition.class);
    int blocks = Integer.getInteger("ticks", 60_000) / SAMPLES.size() + 1;
    int allocating = 0;
    try (FlightRecorder recorder = new FlightRecorder(folder.resolve("log"), new Scout(), "")) {
      for (int block = 0; block < blocks; block++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        double worst = playWithFaults(random, true, recorder, seen);
        allocating += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
        assertTrue(worst <= 1, "a torque was " + worst + " of its limit");
      }
    }
    // The JVM itself allocates on this thread where it first loads a class or compiles a method.
    assertTrue(allocating <= 10, allocating + " of " + blocks + " blocks allocated");
    assertTrue(seen.containsAll(EnumSet.range(Condition.OK, Condition.JUMP)), seen.toString());
    assertTrue(stops > blocks && resets > blocks, stops + " stops and " + resets + " resets");
  }

  /** Returns the largest share of its limit that a torque had; NaN if one was. */
  private double playWithFaults(
      SplittableRandom random, boolean resetting, FlightRecorder recorder, Set<Condition> seen) {
    double worst = 0;
    int kind = -1;
    int left = 0;
    Channel channel = Channel.TIME;
    for (int tick = 1; tick < SAMPLES.size(); tick++) {
      if (--left < 0) {
        kind = random.nextInt(12);
        left = random.nextInt(40);
        channel = CHANNELS[random.nextInt(CHANNELS.length)];
      }
      // Kinds 0 to 3 are a dropout, spikes, a frozen channel and a jump of the clock.
      if (kind != 0) {
        sample.set(SAMPLES.get(tick));
      }
      if (resetting) {
        sample.write(Channel.RESET)[0] = random.nextInt(60) == 0 ? 1 : 0;
      }
      if (kind == 1) {
        double[] values = sample.write(channel);
        values[random.nextInt(values.length)] = ABSURD[random.nextInt(ABSURD.length)];
      } else if (kind == 2 && sample.has(channel)) {
        sample.set(channel, SAMPLES.get(0).get(channel));
      } else if (kind == 3) {
        sample.setTime(sample.time() + 1000);
      }
      boolean resetIsAsked = resetting && sample.get(Channel.RESET)[0] == 1;
      boolean wasStopped = supervisor.mode() == Mode.STOPPED;
      Condition condition = supervisor.tick(sample, command);
      command.plainMotorTorques(torque);
      if (wasStopped && resetIsAsked && !resetWasAsked) {
        resets++;
      } else if (wasStopped) {
        assertOnlyDamps();
      } else if (supervisor.mode() == Mode.STOPPED) {
        stops++;
      }
      resetWasAsked = resetIsAsked;
      recorder.record(sample, torque, condition);
      seen.add(condition);
      for (int motor = 0; motor < torque.length; motor++) {
        worst = Math.max(worst, Math.abs(torque[motor]) / LIMITS[motor]);
        worst = Math.max(worst, Math.abs(command.torque[motor]) / LIMITS[motor]);
      }
    }
    return worst;
  }

  private void assertOnlyDamps() {
    assertEquals(Mode.STOPPED, supervisor.mode());
    for (int joint = 0; joint < torque.length; joint++) {
      assertTrue(command.torque[joint] == 0 && command.kp[joint] == 0 && command.v[joint] == 0);
      assertTrue(command.kd[joint] > 0);
      assertFalse(torque[joint] * sample.get(Channel.JOINT_VELOCITIES)[joint] > 0);
    }
  }

  @Test
  void aLogGivesTheSameTorquesAgainAndLosesOnlyItsTail(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("walk.log");
    try (FlightRecorder recorder = new FlightRecorder(file, new Scout(), "scout")) {
      playWithFaults(new SplittableRandom(2), false, recorder, EnumSet.noneOf(Condition.class));
      assertEquals(0, recorder.dropped());
    }
    assertThrows(IOException.class, () -> new FlightRecorder(file, new Scout(), ""));
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 100));
    Supervisor again = Supervisor.of(new Scout(), Scout.setup());
    try (FlightLog log = FlightLog.open(file)) {
      while (log.next()) {
        assertEquals(log.condition(), again.tick(log.sensors(), torque));
        assertArrayEquals(log.torque(), torque);
      }
      assertTrue(log.isCutShort());
      assertEquals(SAMPLES.size() - 3, log.tick());
    }

    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
    try (FlightLog log = FlightLog.open(file)) {
      int ticks = 0;
      while (log.next()) {
        ticks++;
      }
      assertEquals(SAMPLES.size() - 2, ticks);
      assertTrue(log.damage().orElseThrow().contains("damaged at tick"));
    }
  }
}
