package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.ClosedLoop;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Hardware;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.Gains;
import gaitsmith.runtime.spatial.Objective;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;
import gaitsmith.runtime.stability.SpatialOrbit;
import gaitsmith.runtime.stability.SpatialStability;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

/** The return map in 3D, beside what a plain simulation shows. */
class SpatialStabilityTest {
  private static final SpatialSetup SETUP = ScoutDesigned.setup();
  private static final Scenario AHEAD = Scenario.of(new Command(1, 0.5, 0, 0));

  /** In seconds: by then the usual gains have brought the robot to its orbit. */
  private static final double SETTLED = 7;

  /** Walks with the usual gains until it has settled, and then with others. */
  private static final class Handover implements Controller {
    private final SpatialController later;
    private SpatialController now = new SpatialController(new Scout(), SETUP);

    Handover(SpatialSetup setup) {
      later = new SpatialController(new Scout(), setup);
    }

    @Override
    public Status compute(Measurement measurement, double[] torque) {
      if (measurement.time() >= SETTLED && now != later) {
        Snapshot.of(now).restore(later);
        now = later;
      }
      return now.compute(measurement, torque);
    }

    @Override
    public void reset() {}
  }

  /** The joints' angles each time that the right foot lifts, after a push of this many newtons. */
  private static List<double[]> strides(SpatialSetup setup, int count, double force) {
    List<Push> pushes =
        List.of(new Push(SETTLED, 0.1, "base_x", force), new Push(SETTLED, 0.1, "base_y", force));
    Handover controller = new Handover(setup);
    List<double[]> poses = new ArrayList<>();
    Support[] last = {Support.STANDING};
    new SpatialSimulator(new Scout(), setup)
        .run(
            controller,
            controller.now.standingPose(),
            Scenario.of(new Command(SETTLED + 1.1 * count, 0.5, 0, 0))
                .withSettings(SimulationSettings.defaults().withPushes(pushes)),
            tick -> {
              Support support = controller.now.support();
              double[] q = tick.state().q;
              if (tick.time() > SETTLED && support == Support.LEFT && last[0] != Support.LEFT) {
                poses.add(Arrays.copyOfRange(q, RobotState.JOINTS, q.length));
              }
              last[0] = support;
            });
    return poses;
  }

  /**
   * By how much a small push's effect grows in each stride, from the RMS of five strides to that of
   * five later ones. The quicker modes must have died by the first.
   */
  private static double growth(SpatialSetup setup, int from, int to) {
    List<double[]> plain = strides(setup, to + 5, 0);
    List<double[]> pushed = strides(setup, to + 5, 0.01);
    double[] squares = new double[2];
    for (int k = 0; k < 5; k++) {
      squares[0] += Math.pow(MathArrays.distance(plain.get(from + k), pushed.get(from + k)), 2);
      squares[1] += Math.pow(MathArrays.distance(plain.get(to + k), pushed.get(to + k)), 2);
    }
    return Math.pow(squares[1] / squares[0], 0.5 / (to - from));
  }

  @Test
  void theLargestEigenvalueIsTheDecayOfAPush() {
    SpatialOrbit orbit = SpatialStability.orbit(new Scout(), SETUP, AHEAD, false).orElseThrow();
    assertTrue(orbit.stable());
    assertEquals(1, orbit.designedShare());
    assertEquals(SETUP.gaits().get(0).stepTime(), orbit.stepTime(), 0.005);
    assertEquals(0.5, orbit.speed(), 0.005);
    double decay = growth(SETUP, 6, 8);
    assertEquals(1, orbit.spectralRadius() / decay, 0.1);
  }

  @Test
  void itSaysNoToAHeightWithTooLittleDampingAndGivesAPushsGrowth() {
    // With still less, the plain walk leaves the orbit before a growth can be read.
    Gains usual = SETUP.gains(Objective.HEIGHT);
    SpatialSetup loose =
        SETUP.withGains(Objective.HEIGHT, new Gains(usual.kp(), 0.4, usual.weight()));
    SpatialOrbit orbit = SpatialStability.orbit(new Scout(), loose, AHEAD, false).orElseThrow();
    double growth = growth(loose, 3, 8);
    assertFalse(orbit.stable());
    assertTrue(growth > 1);
    assertEquals(1, orbit.spectralRadius() / growth, 0.1);
  }

  /** Sticky joints make the map jump. A root near 1 is too slow for a push to refute it. */
  @Test
  void aJumpOfTheMapIsNotTakenForAQuickInstability() {
    Scenario real =
        AHEAD
            .withHardware(Hardware.REAL)
            .withSettings(SimulationSettings.defaults().withNoise(new Noise(0, 0, 0, 2)));
    SpatialOrbit orbit = SpatialStability.orbit(new Scout(), SETUP, real, true).orElseThrow();
    assertTrue(orbit.spectralRadius() < 1.1, orbit.eigenvalues().toString());
  }

  @Test
  void aRobotThatFallsHasNoOrbit() {
    SpatialSetup weak = SETUP.withTorqueLimit("left_knee", 3);
    assertEquals(Optional.empty(), SpatialStability.orbit(new Scout(), weak, AHEAD, false));
  }

  /** A variable that a snapshot forgot would differ between the two loops. */
  @Test
  void aSnapshotHoldsAllThatTheWholeLoopRemembers() {
    Scenario real = Scenario.of(new Command(1, 0.7, 0, 0)).withHardware(Hardware.REAL);
    ClosedLoop first = new ClosedLoop(new Scout(), SETUP, real, true);
    for (int ticks : new int[] {411, 660, 97}) {
      IntStream.range(0, ticks).forEach(tick -> assertTrue(first.tick()));
      ClosedLoop second = new ClosedLoop(new Scout(), SETUP, real, true);
      Snapshot.of(first).restore(second);
      for (int tick = 0; tick < 300; tick++) {
        assertTrue(first.tick() && second.tick());
      }
      assertArrayEquals(first.state().q, second.state().q);
    }
    assertEquals(1, first.controller().designedShare());
  }
}
