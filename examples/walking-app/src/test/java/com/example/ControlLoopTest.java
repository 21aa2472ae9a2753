package com.example;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ControlLoopTest {
  private static final Strider ROBOT = new Strider();

  /** One moment of a simulated walk, as the robot's own sensors and motors would see it. */
  private record Moment(Leg stance, double[] q, double[] v, double[] torque) implements Hardware {
    static Moment of(Sample sample) {
      Moment moment =
          new Moment(
              sample.step() % 2 == 1 ? Leg.LEFT : Leg.RIGHT,
              sample.q(),
              sample.v(),
              sample.torque());
      if (moment.stance == Leg.RIGHT) {
        ROBOT.swapLegs(sample.q(), moment.q);
        ROBOT.swapLegs(sample.v(), moment.v);
        ROBOT.swapInputs(sample.torque(), moment.torque);
      }
      moment.q[Strider.BASE_X] += sample.origin();
      return moment;
    }

    @Override
    public Leg read(double[] positions, double[] rates) {
      System.arraycopy(q, 0, positions, 0, q.length);
      System.arraycopy(v, 0, rates, 0, v.length);
      return stance;
    }

    @Override
    public void write(double[] commanded) {
      assertArrayEquals(torque, commanded, 1e-8);
    }
  }

  @Test
  void theLoopCommandsWhatTheSimulatedWalkNeeded() {
    List<Moment> moments = new ArrayList<>();
    SimulationSettings everyMillisecond = SimulationSettings.defaults().withSampleInterval(0.001);
    new Simulator(ROBOT, Strider.setup(), everyMillisecond)
        .walk(6, sample -> moments.add(Moment.of(sample)));
    assertTrue(moments.size() > 3000);
    ControlLoop loop = new ControlLoop();
    moments.forEach(moment -> assertEquals(Status.OK, loop.tick(moment)));
  }

  @Test
  void theRobotWalksWithItsTorquesHeldForAMillisecond() {
    Setup setup = Strider.setup();
    WalkResult result =
        new Simulator(ROBOT, setup.withControl(setup.control().withRate(1000))).walk(20);
    assertTrue(result.admissible(), result.violations().toString());
  }

  @Test
  void theGeneratorIsNotOnTheClassPath() {
    for (String name :
        List.of("org.matheclipse.core.expression.F", "com.palantir.javapoet.JavaFile")) {
      assertThrows(ClassNotFoundException.class, () -> Class.forName(name));
    }
  }
}
