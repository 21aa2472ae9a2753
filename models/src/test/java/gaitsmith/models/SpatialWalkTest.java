package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.dynamics.ContactDynamics;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Progress;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bundled 3D biped under its controller, in the simulator. */
class SpatialWalkTest {
  private static final CoulombFloor ICE = new CoulombFloor(0.05, 0.05);
  private static final double MASS = 30;

  private final SpatialController controller = new SpatialController(new Scout(), Scout.setup());

  private SpatialResult walk(Scenario scenario, Consumer<Tick> listener) {
    SpatialResult result =
        new SpatialSimulator(new Scout(), Scout.setup()).walk(controller, scenario, listener);
    assertTrue(
        result.admissible(),
        result.outcome() + " at " + result.time() + " s, " + result.statuses());
    return result;
  }

  private static Scenario pushed(Scenario scenario, double time, String axis, double speed) {
    return scenario.withSettings(
        SimulationSettings.defaults()
            .withPushes(List.of(new Push(time, 0.1, axis, MASS * speed / 0.1))));
  }

  private static void assertFollows(SpatialResult result, double tolerance) {
    for (Progress progress : result.progress()) {
      assertTrue(progress.settled(), progress.toString());
      assertEquals(
          progress.command().forward(), progress.forward(), tolerance, progress.toString());
      assertEquals(
          progress.command().leftward(), progress.leftward(), tolerance, progress.toString());
      assertEquals(progress.command().turnRate(), progress.turnRate(), 0.05, progress.toString());
    }
  }

  @Test
  void itStandsStartsFollowsEachCommandAndStops() {
    Set<Support> seen = EnumSet.noneOf(Support.class);
    Scenario drive =
        Scenario.of(new Command(4, 0.6, 0, 0.4), new Command(4, -0.3, 0.15, 0), Command.stand(3.5));
    SpatialResult result = walk(drive, tick -> seen.add(controller.support()));
    assertFollows(result, 0.06);
    assertEquals(EnumSet.allOf(Support.class), seen);
    assertEquals(Support.STANDING, controller.support());
    assertTrue(result.slid() < 0.02, "slid " + result.slid());
  }

  @Test
  void itTakesTheStepLengthLiftHipHeightAndPitchThatItIsAskedFor() {
    SpatialSetup shaped =
        Scout.setup()
            .with(GaitSetting.STEP_LENGTH, 0.2)
            .with(GaitSetting.LIFT, 0.07)
            .with(GaitSetting.HIP_HEIGHT, 0.58)
            .with(GaitSetting.TORSO_PITCH, 0.2);
    double hipsBelowTrunk =
        controller.standingPose().q[2]
            - (shaped.get(GaitSetting.LEG_LENGTH) - shaped.get(GaitSetting.CROUCH));
    DoubleSummaryStatistics hips = new DoubleSummaryStatistics();
    DoubleSummaryStatistics pitch = new DoubleSummaryStatistics();
    DoubleSummaryStatistics lift = new DoubleSummaryStatistics();
    SpatialResult result =
        new SpatialSimulator(new Scout(), shaped)
            .walk(
                new SpatialController(new Scout(), shaped),
                Scenario.of(new Command(4, 0.5, 0, 0)),
                tick -> {
                  if (tick.time() > 2.5) {
                    hips.accept(tick.state().q[2] - hipsBelowTrunk);
                    pitch.accept(tick.state().q[Scout.BASE_PITCH]);
                    lift.accept(tick.foot(Leg.LEFT).clearance());
                  }
                });
    assertTrue(result.admissible());
    assertEquals(0.2, result.steps().get(result.steps().size() - 1).length(), 0.01);
    assertEquals(0.07, lift.getMax(), 0.005);
    assertEquals(0.58, hips.getAverage(), 0.01);
    assertEquals(0.2, pitch.getAverage(), 0.01);
  }

  @Test
  void anklesAtTheirStopsDoNotDriveItBackwards() {
    SpatialSetup stiff = Scout.setup();
    for (String ankle : List.of("left_ankle_pitch", "right_ankle_pitch")) {
      JointSettings usual = stiff.joint(ankle);
      Range range = new Range(-0.55, usual.range().upper());
      stiff =
          stiff.withJoint(
              ankle,
              new JointSettings(
                  usual.posture(), range, usual.speedLimit(), usual.damping(), usual.friction()));
    }
    assertFollows(
        new SpatialSimulator(new Scout(), stiff).walk(Scenario.of(new Command(5, 0, 0.3, 0))),
        0.06);
  }

  @Test
  void aHeightThatItsLegsCannotReachIsWalkedLower() {
    for (double height : new double[] {0.745, 0.8}) {
      SpatialSetup tall = Scout.setup().with(GaitSetting.HEIGHT, height);
      SpatialResult result =
          new SpatialSimulator(new Scout(), tall).walk(Scenario.of(new Command(4, 0.5, 0, 0)));
      assertTrue(result.completed(), result.outcome() + " at " + height + " m");
      assertFollows(result, 0.06);
    }
  }

  @Test
  void theAnkleTakesASmallPushAndAStepALargeOne() {
    Scenario standing = Scenario.of(Command.stand(3.5));
    assertEquals(List.of(), walk(pushed(standing, 0.2, "base_x", 0.2), tick -> {}).steps());
    for (String axis : List.of("base_x", "base_y")) {
      assertFalse(walk(pushed(standing, 0.2, axis, 0.7), tick -> {}).steps().isEmpty());
      assertEquals(Support.STANDING, controller.support(), axis);
    }
  }

  @Test
  void aPushWhileWalkingShortensAStepAndMovesIt() {
    Scenario walking = Scenario.of(new Command(3.5, 0.4, 0, 0));
    SpatialResult calm = walk(walking, tick -> {});
    SpatialResult upset = walk(pushed(walking, 2, "base_y", 0.6), tick -> {});
    assertTrue(quickest(upset) < 0.85 * quickest(calm), quickest(upset) + " s");
    assertTrue(upset.steps().stream().anyMatch(step -> Math.abs(step.width()) > 0.28));
  }

  private static double quickest(SpatialResult result) {
    return result.steps().stream().skip(2).mapToDouble(step -> step.time()).min().orElseThrow();
  }

  @Test
  void itWalksUpAndDownASlopeWithALoadThatItDoesNotKnowOf() {
    for (double slope : new double[] {-0.08, 0.08}) {
      assertFollows(
          walk(Scenario.of(new Command(5, 0.4, 0, 0)).withSlope(slope).withPayload(3), tick -> {}),
          0.08);
    }
  }

  @Test
  void itFindsTheFrictionOfAPatchAndRecoversAfterIt() {
    DoubleSummaryStatistics onIce = new DoubleSummaryStatistics();
    SpatialResult result =
        walk(
            Scenario.of(new Command(10, 0.5, 0, 0)).withRegion(Region.across(0.8, 2, ICE)),
            tick -> {
              if (Math.abs(tick.centreOfMass().value(0) - 1.5) < 0.3) {
                onIce.accept(controller.friction(Leg.LEFT));
              }
            });
    assertFollows(result, 0.06);
    assertEquals(0.05, onIce.getAverage(), 0.015);
    assertTrue(controller.friction(Leg.LEFT) > 0.3, "μ = " + controller.friction(Leg.LEFT));
  }

  @Test
  void onIceItTurnsStopsAndTakesAPush() {
    Scenario onIce = Scenario.of(new Command(5, 0.25, 0, 0.3), Command.stand(5)).withFloor(ICE);
    assertFollows(walk(onIce, tick -> {}), 0.06);
    assertEquals(Support.STANDING, controller.support());
    for (String axis : List.of("base_x", "base_y")) {
      walk(
          pushed(Scenario.of(new Command(5, 0.25, 0, 0)).withFloor(ICE), 2, axis, 0.2), tick -> {});
    }
  }

  @Test
  void itWalksWithOneFootOnIce() {
    Region leftHalf =
        new Region(Region.EVERYWHERE, new Range(0.025, Double.POSITIVE_INFINITY), ICE);
    Set<Boolean> split = new HashSet<>();
    SpatialResult result =
        walk(
            Scenario.of(new Command(5, 0.3, 0, 0)).withRegion(leftHalf),
            tick ->
                split.add(
                    tick.time() > 2
                        && tick.foot(Leg.LEFT).friction() < 0.1
                        && tick.foot(Leg.RIGHT).friction() > 0.5));
    assertFollows(result, 0.06);
    assertTrue(split.contains(true));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0", "-0.1, 0", "0, 0.1", "0, -0.1"})
  void aCommandedSlipIsTrackedUntilBalanceNeedsTheFeet(double forward, double leftward) {
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    boolean[] paused = {false};
    walk(
        Scenario.of(Command.stand(3)).withFloor(new CoulombFloor(0.03, 0.03)),
        tick -> {
          paused[0] |= tick.time() > 0.21 && !controller.isSlipCommanded(Leg.LEFT);
          for (Leg leg : Leg.values()) {
            double share = tick.time() >= 0.2 && !paused[0] ? 1 : 0;
            controller.setSlip(leg, share * forward, share * leftward, 0);
            // It takes about a tenth of a second to break the feet loose.
            if (tick.time() > 0.33 && !paused[0]) {
              errors.accept(
                  Math.hypot(
                      tick.foot(leg).velocity(0) - forward, tick.foot(leg).velocity(1) - leftward));
            }
          }
        });
    assertTrue(paused[0] && errors.getCount() > 40 && errors.getMax() < 0.01, errors.toString());
  }

  @Test
  void aJointKeepsItsRangeItsSpeedAndItsTorque() {
    int knee = Scout.LEFT_KNEE;
    SpatialSetup tight =
        Scout.setup()
            .withJoint("left_knee", new JointSettings(0.78, new Range(0.6, 1), 2.5, 0, 0))
            .withTorqueLimit("left_ankle_roll", 2);
    // The plant keeps the wider limits, so only the controller can keep these.
    SpatialController limited = new SpatialController(new Scout(), tight);
    DoubleSummaryStatistics angle = new DoubleSummaryStatistics();
    DoubleSummaryStatistics speed = new DoubleSummaryStatistics();
    DoubleSummaryStatistics torque = new DoubleSummaryStatistics();
    SpatialResult result =
        new SpatialSimulator(new Scout(), Scout.setup())
            .walk(
                limited,
                Scenario.of(new Command(3, 0.3, 0, 0)),
                tick -> {
                  angle.accept(tick.state().q[knee]);
                  speed.accept(Math.abs(tick.state().v[knee]));
                  torque.accept(Math.abs(tick.torque(Scout.INPUT_LEFT_ANKLE_ROLL)));
                });
    assertTrue(result.admissible());
    assertEquals(1, angle.getMax(), 0.02);
    assertEquals(2.5, speed.getMax(), 0.3);
    assertEquals(2, torque.getMax(), 1e-6);
    assertTrue(result.statuses().containsKey(Status.SATURATED));
  }

  private Measurement standing() {
    Measurement measurement = new Measurement(new Scout());
    measurement.state().set(controller.standingPose());
    for (Leg leg : Leg.values()) {
      measurement.setWrench(leg, new double[] {0, 0, MASS * 9.81 / 2, 0, 0, 0});
    }
    return measurement;
  }

  @Test
  void aLimitThatNoMotorWasNearIsPlannedForAtOnceAndNotClipped() {
    Measurement measurement = standing();
    double[] free = new double[Scout.INPUTS];
    assertEquals(Status.OK, controller.compute(measurement, free));
    double half = free[Scout.INPUT_LEFT_KNEE] / 2;
    SpatialController weak =
        new SpatialController(
            new Scout(), Scout.setup().withTorqueLimit("left_knee", Math.abs(half)));
    double[] torque = new double[Scout.INPUTS];
    assertEquals(Status.SATURATED, weak.compute(measurement, torque));
    assertEquals(half, torque[Scout.INPUT_LEFT_KNEE], 1e-6);
    assertNotEquals(free[Scout.INPUT_RIGHT_KNEE], torque[Scout.INPUT_RIGHT_KNEE], 0.1);
  }

  @Test
  void standingTorquesHoldTheRobotStillByTheExactContactDynamics() {
    Scout robot = new Scout();
    Measurement measurement = standing();
    RobotState state = measurement.state();
    double[] torque = new double[Scout.INPUTS];
    assertEquals(Status.OK, controller.compute(measurement, torque));
    WholeBodyTerms terms = new WholeBodyTerms(robot);
    robot.evaluate(state, terms);
    ContactDynamics dynamics =
        new ContactDynamics(terms, List.of(Contact.flat("left_sole"), Contact.flat("right_sole")));
    dynamics.update();
    double[] acceleration = new double[Scout.SIZE];
    dynamics.acceleration(torque, acceleration);
    assertArrayEquals(new double[Scout.SIZE], acceleration, 0.01);

    state.v[Scout.LEFT_KNEE] = Double.NaN;
    double[] before = torque.clone();
    assertEquals(Status.NOT_FINITE, controller.compute(measurement, torque));
    assertArrayEquals(before, torque);
  }

  @Test
  void aUsersOutputBecomesATaskAndAFormulaASlipLaw() {
    Path file =
        Path.of(System.getProperty("gaitsmith.root"), "models/src/main/gaitsmith/scout.yaml");
    RobotDescription description =
        RobotDescription.read(file)
            .with(
                new Edit(List.of("outputs", "tray"), Optional.of("left_forearm.zz")),
                new Edit(List.of("walking", "joints", "left_elbow"), Optional.of(-1.2)),
                new Edit(List.of("walking", "outputs", "tray", "weight"), Optional.of(200)),
                new Edit(
                    List.of("soles", "left", "slip", "leftward"),
                    Optional.of("0.11 - left_sole.y + com.y")),
                new Edit(
                    List.of("soles", "right", "slip", "leftward"),
                    Optional.of("-0.11 - right_sole.y + com.y")));
    WholeBodyModel model = description.compileSpatialWalker();
    WholeBodyTerms terms = new WholeBodyTerms(model);
    SpatialSetup setup = description.spatialSetup();
    SpatialResult result =
        new SpatialSimulator(model, setup)
            .walk(
                new SpatialController(model.copy(), setup),
                Scenario.of(Command.stand(4)).withFloor(ICE),
                tick -> model.evaluate(tick.state(), terms));
    assertTrue(result.admissible() && result.steps().isEmpty());
    assertEquals(0, terms.output("tray").value(0), 0.01);
    assertEquals(
        0.22, terms.frame("left_sole").value(1) - terms.frame("right_sole").value(1), 0.01);
  }
}
