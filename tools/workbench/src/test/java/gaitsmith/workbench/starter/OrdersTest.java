package gaitsmith.workbench.starter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.runtime.control.Orders;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.orders.Unmet;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Hardware;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.workbench.catalogue.BundledModels;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scout as {@code new} describes it, with capsules and a hand, on real hardware. */
class OrdersTest {
  private static RobotDescription scout;

  private final WholeBodyModel model = scout.compileSpatialWalker();
  private final Supervisor supervisor = Supervisor.of(model.copy(), scout.spatialSetup());
  private final SpatialController controller = (SpatialController) supervisor.controller();
  private final List<double[]> poses = new ArrayList<>();
  private final List<Double> heights = new ArrayList<>();
  private int allocatingTicks;

  @BeforeAll
  static void describe(@TempDir Path folder) {
    Starter starter =
        Starter.spatialWalker(
            folder.resolve("scout"), BundledModels.path("scout").resolveSibling("scout.urdf"));
    starter.write();
    scout =
        RobotDescription.read(starter.description())
            .with(
                Edit.set("links.hand", Map.of("parent", "left_forearm", "at", List.of(0, 0, -0.2))),
                Edit.set("frames", List.of("hand")));
  }

  private SpatialResult run(Scenario scenario, Consumer<Orders> order) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    OnBoard.ServoProgram app =
        (sensors, command) -> {
          order.accept(sensors.orders());
          long before = threads.getCurrentThreadAllocatedBytes();
          Condition condition = supervisor.tick(sensors, command);
          allocatingTicks += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
          return condition;
        };
    SpatialResult result =
        OnBoard.withServos(model, scout.spatialSetup(), supervisor, app)
            .walk(
                scenario.withHardware(Hardware.REAL),
                tick -> {
                  poses.add(tick.state().q.clone());
                  heights.add(tick.centreOfMass().value(2));
                })
            .run();
    assertTrue(result.completed(), result.outcome() + " at " + result.time());
    // The JVM itself allocates where it first loads a class or compiles a method.
    assertTrue(allocatingTicks < 50, allocatingTicks + " ticks allocated");
    return result;
  }

  private double[] last() {
    return poses.get(poses.size() - 1);
  }

  private Vector3D hand(double[] q) {
    Map<String, Pose> links = scout.geometry().poses(q);
    return links.get("trunk").inverse().point(links.get("hand").origin());
  }

  @Test
  void itCrouchesAndLeansAndWalksSo() {
    SpatialResult result =
        run(
            Scenario.of(Command.stand(3), new Command(4, 0.3, 0, 0)),
            orders -> {
              orders.setLower(0.07);
              orders.setLean(0, 0.2);
            });
    assertEquals(0.07, heights.get(0) - heights.get(1499), 0.007);
    assertEquals(0.07, heights.get(0) - heights.get(heights.size() - 1), 0.015);
    assertEquals(0.2, last()[RobotState.ANGULAR + 1], 0.06);
    assertEquals(0.3, result.progress().get(1).forward(), 0.09);
  }

  @Test
  void aCrouchThatIsTooDeepIsMetAsNearlyAsIsSafe() {
    run(Scenario.of(Command.stand(4)), orders -> orders.setLower(1));
    double share =
        (heights.get(0) - heights.get(heights.size() - 1))
            / scout.spatialSetup().get(GaitSetting.HEIGHT);
    assertTrue(share > 0.1 && share < 0.31, share + " of its height");
    assertEquals(Unmet.LOWER, controller.unmet());
  }

  @Test
  void itGoesToAGoalBehindItAndStands() {
    run(Scenario.of(Command.stand(16)), orders -> orders.setGoal(-1, 1, -1));
    assertEquals(0, Math.hypot(last()[0] - poses.get(0)[0] + 1, last()[1] - 1), 0.15);
    assertEquals(-1, Math.IEEEremainder(last()[RobotState.ANGULAR], 2 * Math.PI), 0.1);
    assertEquals(-1, controller.pose(2), 0.1);
    assertTrue(controller.isStanding());
  }

  @Test
  void aHeldJointBearsALoad() {
    int elbow = model.coordinates().indexOf("left_elbow");
    List<Push> load = List.of(new Push(2, 9, "left_elbow", 4));
    run(
        Scenario.of(Command.stand(5)).withSettings(SimulationSettings.defaults().withPushes(load)),
        orders -> orders.setPosture(elbow - RobotState.JOINTS, -1.5));
    assertEquals(-1.5, last()[elbow], 0.04);
    assertEquals(Unmet.NONE, controller.unmet());
  }

  /** The place is that of some pose of the arm's three joints. */
  @Test
  void aHandReachesAPlaceAndGoesBackWhenTheOrderIsWithdrawn() {
    double[] q = new double[model.coordinates().size()];
    q[model.coordinates().indexOf("left_shoulder_pitch")] = -0.8;
    q[model.coordinates().indexOf("left_shoulder_roll")] = 0.4;
    q[model.coordinates().indexOf("left_elbow")] = -1;
    int hand = model.frames().indexOf("hand");
    run(
        Scenario.of(Command.stand(7)),
        orders -> {
          orders.clear();
          if (poses.size() < 2000) {
            orders.setReach(0, hand, hand(q).toArray());
          }
        });
    assertEquals(0, hand(poses.get(1999)).distance(hand(q)), 0.02);
    assertEquals(0, hand(last()).distance(hand(poses.get(0))), 0.04);
  }

  /** Against the trunk's own box, 24 cm wide and 16 deep, and the forearm's half-width of 2 cm. */
  @Test
  void aHandThatIsOrderedIntoTheChestStaysOutside() {
    double[] chest = {0, 0, 0.3};
    int hand = model.frames().indexOf("hand");
    run(Scenario.of(Command.stand(4)), orders -> orders.setReach(0, hand, chest));
    for (double[] q : poses) {
      Vector3D at = hand(q);
      assertTrue(Math.abs(at.getX()) > 0.1 || at.getY() > 0.14, at.toString());
    }
    assertEquals(Unmet.REACH, controller.unmet());
  }
}
