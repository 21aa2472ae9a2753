package gaitsmith.workbench.starter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.workbench.catalogue.BundledModels;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Robots and commands at the edge of what the defaults were made for. */
class HardBipedsWalkTest {
  private static final RobotDescription SCOUT = RobotDescription.read(BundledModels.path("scout"));

  private static SpatialResult walk(
      RobotDescription walker, SpatialSetup setup, Command command, Consumer<Tick> listener) {
    WholeBodyModel model = walker.compileSpatialWalker();
    return new SpatialSimulator(model, setup)
        .walk(
            new SpatialController(model.copy(), setup),
            Scenario.of(Command.stand(0.5), command),
            listener);
  }

  /** A sole's outline, seen from above. */
  private static Area outline(Map<String, Pose> poses, Leg leg) {
    Pose frame = poses.get(SCOUT.spatialSetup().sole(leg).frame());
    Path2D path = new Path2D.Double();
    for (var point : SCOUT.spatialSetup().sole(leg).points()) {
      Vector3D corner = frame.point(new Vector3D(point.x(), point.y(), 0));
      if (path.getCurrentPoint() == null) {
        path.moveTo(corner.getX(), corner.getY());
      }
      path.lineTo(corner.getX(), corner.getY());
    }
    return new Area(path);
  }

  @ParameterizedTest
  @CsvSource({"1, 4", "-1, 4", "1, 0"})
  void theFeetNeverOverlap(double leftward, double turn) {
    List<Double> overlaps = new ArrayList<>();
    SpatialResult result =
        walk(
            SCOUT,
            SCOUT.spatialSetup(),
            new Command(4, 0, leftward, turn),
            tick -> {
              Map<String, Pose> poses = SCOUT.geometry().poses(tick.state().q);
              Area both = outline(poses, Leg.LEFT);
              both.intersect(outline(poses, Leg.RIGHT));
              if (!both.isEmpty()) {
                overlaps.add(tick.time());
              }
            });
    assertTrue(result.completed() && result.steps().size() > 8, result.outcome().toString());
    assertEquals(List.of(), overlaps);
  }

  @Test
  void oneThatCannotStandOnOneFootStepsAllTheSame(@TempDir Path folder) {
    Starter starter =
        Starter.spatialWalker(
            folder.resolve("wide"), Path.of("src/test/resources/bipeds/wide-hips.urdf"));
    starter.write();
    RobotDescription walker = RobotDescription.read(starter.description());
    SpatialResult result =
        walk(walker, walker.spatialSetup(), new Command(4, 0.4, 0, 0), tick -> {});
    assertTrue(result.completed(), result.outcome().toString());
    assertEquals(0.4, result.progress().get(1).forward(), 0.08);
  }

  /** The controller is not told of the limit, so only the simulated motors can keep it. */
  @Test
  void aMotorGivesNoPowerBeyondItsSpeedLimit() {
    WholeBodyModel model = SCOUT.compileSpatialWalker();
    int knee = model.coordinates().indexOf("left_knee");
    int motor = model.actuators().indexOf("left_knee");
    SpatialSetup slow =
        SCOUT.with(Edit.set("walking.joints.left_knee.speed_limit", 1)).spatialSetup();
    DoubleSummaryStatistics speed = new DoubleSummaryStatistics();
    new SpatialSimulator(model, slow)
        .walk(
            new SpatialController(model.copy(), SCOUT.spatialSetup()),
            Scenario.of(new Command(2, 0.4, 0, 0)).withControlRate(1000),
            tick -> {
              double rate = tick.state().v[knee];
              if (tick.torque(motor) * rate > 0) {
                speed.accept(Math.abs(rate));
              }
            });
    assertEquals(1, speed.getMax(), 0.1);
  }

  /** Its period is about a millisecond, the usual time step. */
  @Test
  void aStiffSpringGetsATimeStepThatSuitsIt() {
    RobotDescription sprung =
        SCOUT.with(Edit.set("forces", Map.of("left_elbow", "-4e5 * left_elbow")));
    int elbow = sprung.coordinates().indexOf("left_elbow");
    DoubleSummaryStatistics bend = new DoubleSummaryStatistics();
    SpatialSetup setup = sprung.spatialSetup().withJoint("left_elbow", JointSettings.FREE);
    SpatialResult result =
        walk(
            sprung,
            setup,
            new Command(1, 0.3, 0, 0),
            tick -> bend.accept(Math.abs(tick.state().q[elbow])));
    assertTrue(result.completed(), result.outcome().toString());
    assertTrue(bend.getMax() < 2 * 2 * setup.torqueLimit("left_elbow") / 4e5, bend.toString());
  }
}
