package gaitsmith.workbench.starter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.dynamics.ContactDynamics;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A biped whose knees have no motor: a crank at each hip drives one through a spring and a rod. */
class LinkageWalkTest {
  private static final String LEG =
      """
      <body name="#_hip" pos="0 Y 0"><geom size="0.04" mass="1"/>
        <joint name="#_yaw" axis="0 0 1"/><joint name="#_roll" axis="1 0 0"/>
        <body name="#_thigh"><joint name="#_pitch"/><geom fromto="0 0 0 0 0 -0.35" type="capsule" size="0.03" mass="2"/>
          <body name="#_crank"><joint name="#_crank"/><geom size="0.03" mass="0.2"/>
            <body name="#_lever"><joint name="#_spring" stiffness="1500" armature="0"/>
              <geom fromto="0 0 0 -0.08 0 0" type="capsule" size="0.01" mass="0.1"/>
              <body name="#_rod" pos="-0.08 0 0"><joint name="#_rod" armature="0"/>
                <geom fromto="0 0 0 0 0 -0.35" type="capsule" size="0.005" mass="0.1"/></body></body></body>
          <body name="#_shin" pos="0 0 -0.35"><joint name="#_knee" range="0 85" armature="0"/>
            <geom fromto="0 0 0 0 0 -0.3" type="capsule" size="0.02" mass="1"/>
            <body name="#_foot" pos="0 0 -0.35"><joint name="#_ankle"/>
              <geom fromto="-0.07 0 -0.03 0.09 0 -0.03" type="capsule" size="0.01" mass="0.3"/></body></body>
        </body></body>
      """;

  private static final Scenario WALK = Scenario.of(Command.stand(0.5), new Command(3.5, 0.4, 0, 0));

  private static WholeBodyModel model;
  private static SpatialSetup setup;

  private static String drive(String name) {
    String motors =
        Stream.of("yaw", "roll", "pitch", "crank", "ankle")
            .map(joint -> "<motor name=\"#_%s\" joint=\"#_%1$s\"/>".formatted(joint))
            .collect(Collectors.joining());
    return "<equality><connect name=\"#_pin\" body1=\"#_rod\" body2=\"#_shin\" anchor=\"0 0 -0.35\"/></equality><actuator>%s</actuator>"
        .formatted(motors)
        .replace("#", name);
  }

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    String xml =
        """
        <mujoco><default><joint axis="0 1 0" armature="0.03"/></default>
          <worldbody><body name="trunk"><freejoint/><geom pos="0 0 0.15" size="0.15" mass="15"/>%s%s</body></worldbody>
          %s%s</mujoco>
        """
            .formatted(
                LEG.replace("#", "left").replace("Y", "0.1"),
                LEG.replace("#", "right").replace("Y", "-0.1"),
                drive("left"),
                drive("right"));
    Starter starter =
        Starter.spatialWalker(
            folder.resolve("stilts"), Files.writeString(folder.resolve("stilts.xml"), xml));
    starter.write();
    RobotDescription description = RobotDescription.read(starter.description());
    model = description.compileSpatialWalker();
    setup = description.spatialSetup();
  }

  @Test
  void itWalksOnItsSpringsWithItsLoopsClosed() {
    WholeBodyTerms terms = new WholeBodyTerms(model);
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    DoubleSummaryStatistics bend = new DoubleSummaryStatistics();
    int spring = model.coordinates().indexOf("left_spring");
    SpatialResult result =
        new SpatialSimulator(model, setup)
            .walk(
                new SpatialController(model.copy(), setup),
                WALK,
                tick -> {
                  model.evaluate(tick.state(), terms);
                  for (int row = 0; row < terms.loops().size(); row++) {
                    gaps.accept(Math.abs(terms.loops().value(row)));
                  }
                  bend.accept(Math.abs(tick.state().q[spring]));
                });
    assertTrue(result.admissible(), result.outcome() + " at " + result.time());
    assertEquals(0.4, result.progress().get(1).forward(), 0.08);
    assertTrue(gaps.getMax() < 1e-6, gaps.toString());
    assertTrue(bend.getMax() > 0.01, bend.toString());
  }

  @Test
  void itWalksOnNoisyEncodersWithoutForceSensors() {
    Supervisor supervisor = Supervisor.of(model.copy(), setup);
    OnBoard.Program blind =
        (sensors, torque) -> {
          sensors.clear(Sensors.Channel.SOLE_FORCES);
          return supervisor.tick(sensors, torque);
        };
    Scenario noisy =
        WALK.withSettings(SimulationSettings.defaults().withNoise(new Noise(2e-4, 0.02, 0, 1)));
    OnBoard.Result result = new OnBoard(model, setup, supervisor, blind).walk(noisy, tick -> {});
    assertTrue(result.run().completed(), result.run().outcome() + " at " + result.run().time());
    assertTrue(result.velocityError() < 0.03, result.velocityError() + " m/s");
  }

  @Test
  void inTheAirTheSimulatorAcceleratesAsTheConstrainedDynamicsDo() {
    double[] torque = new Random(1).doubles(model.actuators().size(), -5, 5).toArray();
    RobotState start = new SpatialController(model, setup).standingPose();
    start.q[2] += 1;
    Controller constant =
        new Controller() {
          @Override
          public Status compute(Measurement measurement, double[] result) {
            System.arraycopy(torque, 0, result, 0, torque.length);
            return Status.OK;
          }

          @Override
          public void reset() {}
        };
    double rate = 50_000;
    double[] simulated = new double[start.v.length];
    new SpatialSimulator(model, setup)
        .run(
            constant,
            start,
            Scenario.of(Command.stand(2 / rate)).withControlRate(rate),
            tick -> Arrays.setAll(simulated, i -> tick.state().v[i] / tick.time()));

    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(start, terms);
    ContactDynamics dynamics = new ContactDynamics(terms, List.of());
    dynamics.update();
    double[] exact = new double[simulated.length];
    dynamics.acceleration(torque, exact);
    assertArrayEquals(exact, simulated, 1e-6);
  }

  @Test
  void aLoopThatItsLimitsKeepOpenIsNamed() {
    SpatialSetup jammed =
        setup
            .withJoint("right_rod", new JointSettings(2, new Range(2, 2.1), 10, 0, 0))
            .withJoint("right_crank", new JointSettings(0, new Range(0, 0.1), 10, 0, 0));
    String message =
        assertThrows(IllegalArgumentException.class, () -> new SpatialController(model, jammed))
            .getMessage();
    assertTrue(String.valueOf(message).contains("loop 'right_pin' cannot be closed"), message);
  }
}
