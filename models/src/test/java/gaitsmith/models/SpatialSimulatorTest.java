package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.BaseNoise;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.SpatialController;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The loop around the 3D simulator's physics: sensors, motors, commands and tallies. */
class SpatialSimulatorTest {
  private final SpatialSimulator simulator = new SpatialSimulator(new Scout(), Scout.setup());
  private final SpatialController controller = new SpatialController(new Scout(), Scout.setup());

  private SpatialResult run(
      BiFunction<Measurement, double[], Status> law,
      RobotState start,
      Scenario scenario,
      Consumer<Tick> listener) {
    Controller plain =
        new Controller() {
          @Override
          public Status compute(Measurement measurement, double[] torque) {
            return law.apply(measurement, torque);
          }

          @Override
          public void reset() {}
        };
    return simulator.run(plain, start, scenario, listener);
  }

  @Test
  void findsTheStepsAndTheSpeedOfAWalk() {
    SpatialResult result =
        simulator.walk(Scenario.of(Command.stand(0.3), new Command(10, 0.4, 0, 0.3, 12)));
    assertTrue(result.admissible(), result.toString());
    assertEquals(12, result.steps().size());
    assertEquals(0.4, result.progress().get(1).forward(), 0.05);
    assertEquals(0.3, result.progress().get(1).turnRate(), 0.05);
    List<Footstep> late = result.steps().subList(6, 12);
    double length = late.stream().mapToDouble(Footstep::length).sum();
    double time = late.stream().mapToDouble(Footstep::time).sum();
    assertEquals(result.progress().get(1).forward(), length / time, 0.03);
    for (int i = 1; i < 12; i++) {
      assertNotEquals(result.steps().get(i - 1).leg(), result.steps().get(i).leg());
    }
  }

  @Test
  void aCommandWhoseStepsNeverComeHasStalled() {
    assertEquals(
        Outcome.STALLED, simulator.walk(Scenario.of(new Command(0.1, 0, 0, 0, 1))).outcome());
  }

  @Test
  void holdsTheLastTorqueThroughADelayAndCountsTheTicksWithoutOne() {
    List<Double> acting = new ArrayList<>();
    SpatialResult result =
        run(
            (measurement, torque) -> {
              torque[0] = 1 + Math.rint(500 * measurement.time());
              return torque[0] > 3 ? Status.SINGULAR : Status.OK;
            },
            controller.standingPose(),
            Scenario.of(Command.stand(0.014))
                .withSettings(SimulationSettings.defaults().withDelay(2)),
            tick -> acting.add(tick.torque(0)));
    assertEquals(List.of(1.0, 1.0, 1.0, 2.0, 3.0, 3.0, 3.0), acting);
    assertEquals(4, result.ticksWithoutTorque());
    assertFalse(result.admissible());
  }

  @Test
  void theAccelerometerReadsGravityInItsOwnAxesAndNothingInFreeFall() {
    RobotState start = controller.standingPose();
    start.q[2] += 1;
    start.setOrientation(0.9, 0.2, -0.1, 0.3);
    double[] turn = new double[4];
    start.orientation(turn);
    List<double[]> readings = new ArrayList<>();
    run(
        (measurement, torque) -> Status.OK,
        start,
        Scenario.of(Command.stand(0.01)),
        tick -> readings.add(tick.measurement().specificForce().clone()));
    double[] up = {
      9.81 * 2 * (turn[1] * turn[3] - turn[0] * turn[2]),
      9.81 * 2 * (turn[2] * turn[3] + turn[0] * turn[1]),
      9.81 * (1 - 2 * (turn[1] * turn[1] + turn[2] * turn[2]))
    };
    assertArrayEquals(up, readings.get(0), 1e-12);
    assertArrayEquals(new double[3], readings.get(4), 1e-9);
  }

  @Test
  void theFloorsImpulseIsTheChangeOfMomentum() {
    double[] impulse = new double[3];
    double[] velocity = new double[3];
    double[] gravity = new double[Scout.SIZE];
    new Scout().gravityForces(new double[Scout.SIZE], gravity);
    double mass = gravity[2] / 9.81;
    Push push = new Push(0.2003, 0.1, "base_y", 30);
    simulator.walk(
        controller,
        Scenario.of(new Command(1.002, 0.4, 0, 0))
            .withSettings(SimulationSettings.defaults().withPushes(List.of(push))),
        tick -> {
          for (int axis = 0; axis < 3; axis++) {
            impulse[axis] +=
                0.002 * (tick.foot(Leg.LEFT).wrench(axis) + tick.foot(Leg.RIGHT).wrench(axis));
            velocity[axis] = tick.centreOfMass().rate(axis);
          }
        });
    double[] expected = {impulse[0] / mass, (impulse[1] + 3) / mass, impulse[2] / mass - 9.81};
    assertArrayEquals(expected, velocity, 3e-3);
  }

  private double[] gyroErrors(long seed) {
    List<Double> errors = new ArrayList<>();
    simulator.walk(
        controller,
        Scenario.of(Command.stand(0.6))
            .withBaseNoise(new BaseNoise(1e-3, 0.01, 1e-3, 0.02, 0.1, 0.03))
            .withSettings(SimulationSettings.defaults().withNoise(new Noise(2e-4, 0.02, 3, seed))),
        tick -> errors.add(tick.measurement().state().v[4] - tick.state().v[4]));
    return errors.stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Test
  void noiseHasItsDeviationAndFollowsItsSeed() {
    double[] errors = gyroErrors(1);
    double square = 0;
    for (double error : errors) {
      square += error * error / errors.length;
    }
    assertEquals(0.02, Math.sqrt(square), 0.003);
    assertArrayEquals(errors, gyroErrors(1));
    assertNotEquals(errors[0], gyroErrors(2)[0]);
  }

  @Test
  void allocatesNothingBetweenFootsteps() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] bytes = {0};
    int[] allocatingTicks = {0};
    SpatialResult result =
        simulator.walk(
            controller,
            Scenario.of(new Command(2, 0.3, 0, 0))
                .withPayload(1)
                .withBaseNoise(new BaseNoise(0, 0, 1e-4, 1e-3, 0.1, 0.03)),
            tick -> {
              long now = threads.getCurrentThreadAllocatedBytes();
              allocatingTicks[0] += now > bytes[0] ? 1 : 0;
              bytes[0] = now;
            });
    // The JVM itself allocates a little when it first loads or compiles a class.
    assertTrue(allocatingTicks[0] < result.steps().size() + 30, allocatingTicks[0] + " of 1000");
  }

  @Test
  void refusesWhatItCannotSimulate() {
    Scenario scenario = Scenario.of(Command.stand(1));
    assertThrows(IllegalArgumentException.class, () -> scenario.withFloor(new SmoothFloor(1, 1)));
    Scenario pushed =
        scenario.withSettings(
            SimulationSettings.defaults().withPushes(List.of(new Push(0, 1, "tail", 1))));
    Exception error = assertThrows(IllegalArgumentException.class, () -> simulator.walk(pushed));
    assertTrue(String.valueOf(error.getMessage()).contains("'tail'"));
  }
}
