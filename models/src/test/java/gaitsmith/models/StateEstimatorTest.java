package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.estimate.CommandHistory;
import gaitsmith.runtime.estimate.StateEstimator;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.Rig;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialController;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The estimate against the simulator's truth. */
class StateEstimatorTest {
  private static final double TICK = 0.002;

  @ParameterizedTest
  @CsvSource({
    "0.8, POSITION, 0.03",
    "0.05, POSITION, 0.06",
    "0.8, ORIENTATION, 0.03",
    "0.8, SOLE_FORCES, 0.03"
  })
  void itWalksOnItsOwnSensorsEvenWithoutOneMore(double friction, Channel absent, double mostError) {
    NoisyRobot robot = new NoisyRobot(new Scout(), Scout.setup(), sensors -> sensors.clear(absent));
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    SpatialResult result =
        robot.walk(
            Scenario.of(Command.stand(0.5), new Command(5, 0.4, 0, 0))
                .withFloor(new CoulombFloor(friction, friction)),
            tick -> {
              assertTrue(robot.condition.isControlled(), robot.condition + " at " + tick.time());
              double[] estimate = robot.supervisor.estimate().state().v;
              for (int axis = 0; axis < 3; axis++) {
                squares.accept(3 * Math.pow(estimate[axis] - tick.state().v[axis], 2));
              }
            });
    assertTrue(result.completed());
    assertEquals(0.4, result.progress().get(1).forward(), 0.08);
    assertEquals(0, Math.sqrt(squares.getAverage()), mostError);
  }

  /** Fills in what an IMU on a frame reads, given the frame's velocity one tick before. */
  private static void readImu(FrameRows frame, double[] lastVelocity, Sensors sensors) {
    double[] gyro = sensors.write(Channel.GYRO);
    double[] force = sensors.write(Channel.ACCELEROMETER);
    Arrays.fill(gyro, 0);
    Arrays.fill(force, 0);
    for (int world = 0; world < 3; world++) {
      double specific = (frame.rate(world) - lastVelocity[world]) / TICK + (world == 2 ? 9.81 : 0);
      lastVelocity[world] = frame.rate(world);
      for (int axis = 0; axis < 3; axis++) {
        gyro[axis] += frame.rotation(world, axis) * frame.rate(FrameRows.ANGULAR + world);
        force[axis] += frame.rotation(world, axis) * specific;
      }
    }
  }

  private static void readJoints(RobotState state, int base, Sensors sensors) {
    sensors.set(Channel.JOINT_POSITIONS, Arrays.copyOfRange(state.q, base, state.q.length));
    sensors.set(Channel.JOINT_VELOCITIES, Arrays.copyOfRange(state.v, base, state.v.length));
  }

  @Test
  void aRawImuOnAMovingLinkAndForcesInTheSolesAxesGiveTheRootsStateAndTheSlip() {
    Path file =
        Path.of(System.getProperty("gaitsmith.root"), "models/src/main/gaitsmith/scout.yaml");
    RobotDescription description =
        RobotDescription.read(file)
            .with(new Edit(List.of("walking", "imu"), Optional.of("left_shin")));
    WholeBodyModel model = description.compileSpatialWalker();
    StateEstimator estimator =
        new StateEstimator(model.copy(), Rig.of(model, description.spatialSetup()));
    SpatialController controller = new SpatialController(model.copy(), description.spatialSetup());
    WholeBodyTerms truth = new WholeBodyTerms(model);
    Sensors sensors = new Sensors(model);
    Measurement estimate = new Measurement(model);
    CommandHistory sent = new CommandHistory(model);
    JointCommand command = new JointCommand(model);
    double[] imuVelocity = new double[3];
    DoubleSummaryStatistics slip = new DoubleSummaryStatistics();
    new SpatialSimulator(model, description.spatialSetup())
        .walk(
            controller,
            Scenario.of(Command.stand(2.5), new Command(2, 0.1, 0, 0.3))
                .withFloor(new CoulombFloor(0.03, 0.03)),
            tick -> {
              model.evaluate(tick.state(), truth);
              readJoints(tick.state(), RobotState.JOINTS, sensors);
              readImu(truth.frame("left_shin"), imuVelocity, sensors);
              double[] forces = sensors.write(Channel.SOLE_FORCES);
              Arrays.fill(forces, 0);
              for (Leg leg : Leg.values()) {
                controller.setSlip(leg, Math.abs(tick.time() - 2.2) < 0.1 ? 0.1 : 0, 0, 0);
                FrameRows sole = truth.frame(description.spatialSetup().sole(leg).frame());
                for (int i = 0; i < 9; i++) {
                  forces[3 * leg.index() + i % 3] +=
                      sole.rotation(i / 3, i % 3) * tick.foot(leg).wrench(i / 3);
                }
              }
              estimator.update(sensors, sent, TICK, estimate);
              double[] torque = new double[Scout.INPUTS];
              Arrays.setAll(torque, tick::torque);
              command.setMotorTorques(torque);
              sent.add(command);
              assertArrayEquals(tick.state().v, estimate.state().v, 0.04, "at " + tick.time());
              assertArrayEquals(
                  Arrays.copyOfRange(tick.state().q, 2, 6),
                  Arrays.copyOfRange(estimate.state().q, 2, 6),
                  0.02);
              assertEquals(tick.foot(Leg.LEFT).wrench(2), estimate.wrench(Leg.LEFT)[2], 1);
              if (Math.abs(tick.time() - 2.28) < 0.02) {
                slip.accept(estimator.slip(Leg.LEFT, 0) / tick.foot(Leg.LEFT).velocity(0));
              }
            });
    assertEquals(1, slip.getAverage(), 0.2);
  }

  @Test
  void aPlanarRobotThatRocksOverOneFootIsFollowedAndItsTouchdownSeen() {
    SevenLinkSlip model = new SevenLinkSlip();
    List<Sole.Point> middle = List.of(new Sole.Point(0, 0));
    Rig rig =
        Rig.of(
            model,
            SevenLinkSlip.setup(),
            Optional.of("right_sole"),
            new Sole("left_sole", 0, middle),
            new Sole("right_sole", 0, middle));
    StateEstimator estimator = new StateEstimator(model.copy(), rig);
    WholeBodyTerms truth = new WholeBodyTerms(model);
    RobotState state = new RobotState(model);
    Sensors sensors = new Sensors(model);
    Measurement estimate = new Measurement(model);
    double[] imuVelocity = new double[3];
    for (int tick = 0; tick <= 500; tick++) {
      double time = tick * TICK;
      Arrays.fill(state.v, 0);
      for (int i = 2; i < state.q.length; i++) {
        state.q[i] = 0.1 * (1 - Math.cos(i * time));
        state.v[i] = 0.1 * i * Math.sin(i * time);
      }
      model.evaluate(state, truth);
      state.v[0] = -truth.frame("left_sole").rate(0);
      state.v[1] = -truth.frame("left_sole").rate(2);
      model.evaluate(state, truth);
      readJoints(state, 3, sensors);
      readImu(truth.frame("right_sole"), imuVelocity, sensors);
      double weight = 9.81 * truth.mass[0];
      sensors.set(Channel.FORCES, new double[] {0, 0, weight, 0, 0, tick < 500 ? 0 : weight});
      // The torques that this motion takes, for the force sensors to agree with.
      double[] tau = new double[state.q.length];
      truth.frame("left_sole").addJacobianRow(2, -weight, tau, 0);
      Vectors.addScaled(1, truth.force, tau);
      sensors.set(Channel.TORQUES, Arrays.copyOfRange(tau, 3, tau.length));
      estimator.update(sensors, new CommandHistory(model), TICK, estimate);
      assertArrayEquals(state.v, estimate.state().v, 0.02, "at " + time);
      assertEquals(state.q[2], estimate.state().q[2], 0.005);
      assertEquals(tick < 500 ? 0 : weight, estimate.wrench(Leg.RIGHT)[2]);
    }
  }
}
