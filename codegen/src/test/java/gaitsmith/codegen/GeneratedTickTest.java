package gaitsmith.codegen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.body.PlacedCapsule;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.GeneralTaskKernel;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.TaskKernel;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.qp.QuadraticProgram;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.spatial.Capsule;
import gaitsmith.runtime.spatial.Gains;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.wholebody.StandardProgram;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What is generated for a 3D walker's tick, against general code. The robot is Scout with capsules,
 * an output, and a parallelogram beside one forearm.
 */
class GeneratedTickTest {
  private static final List<String> MAIN = List.of("trunk", "left_sole", "right_sole");
  private static final Capsule TRUNK = capsule("trunk", 0.48, 0.145);
  private static final Capsule FOREARM = capsule("right_forearm", -0.22, 0.02);

  private static WholeBodyModel model;
  private static SpatialSetup pulling;
  private static SpatialSetup setup;

  private final int size = model.coordinates().size();

  private static Capsule capsule(String frame, double z, double radius) {
    return new Capsule(frame, List.of(0.0, 0.0, 0.0), List.of(0.0, 0.0, z), radius);
  }

  private static Map<String, Object> keys(Capsule capsule) {
    return Map.of("from", capsule.from(), "to", capsule.to(), "radius", capsule.radius());
  }

  private static Map<String, Object> rod(String parent, String joint, double x, double z) {
    return Map.of(
        "parent", parent, "joint", joint, "at", List.of(x, 0, z), "mass", 0.1, "inertia", 1e-3);
  }

  @BeforeAll
  static void compile() {
    RobotDescription scout =
        RobotDescription.read(Robots.BUNDLED.resolve("scout.yaml"))
            .with(
                Edit.set("links.crank", rod("left_arm", "crank_pin", 0.05, -0.22)),
                Edit.set("links.bar", rod("crank", "bar_pin", 0, -0.1)),
                Edit.set(
                    "loops.pin",
                    List.of(
                        Map.of("link", "bar", "at", List.of(-0.05, 0, 0)),
                        Map.of("link", "left_forearm", "at", List.of(0, 0, -0.1)))),
                Edit.set("outputs.inwards", "right_shoulder_roll - 0.5"),
                Edit.set(
                    "walking.capsules",
                    Map.of("trunk", keys(TRUNK), "right_forearm", keys(FOREARM))));
    model = scout.compileSpatialWalker();
    pulling = scout.spatialSetup();
    setup = pulling.withOutputGains("inwards", new Gains(0, 0, 0));
  }

  private RobotState state(int seed) {
    RobotState state = new RobotState(model);
    Vectors.copy(Robots.random(seed, size), state.q);
    Vectors.copy(Robots.random(seed + 100, size), state.v);
    return state;
  }

  private WholeBodyTerms evaluated(RobotState state) {
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(state, terms);
    return terms;
  }

  private static void assertClose(double[] expected, double[] actual) {
    assertArrayEquals(expected, actual, 1e-10 * (1 + Vectors.maxAbs(expected)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTaskKernelAgreesWithTheGeneralOne(boolean whole) {
    TaskKernel.Layout layout =
        whole
            ? TaskKernel.Layout.wholeBody("left_sole", "right_sole", "trunk")
            : TaskKernel.Layout.legs("left_sole", "right_sole", RobotState.JOINTS);
    WholeBodyTerms terms = evaluated(state(1));
    double[] diagonal = Arrays.stream(Robots.random(2, size)).map(Math::exp).toArray();
    diagonal[size - 3] = Double.POSITIVE_INFINITY;
    double[] weights = Arrays.stream(Robots.random(3, 112)).map(Math::abs).toArray();
    for (int row = 0; row < 6 * layout.frames().size(); row++) {
      weights[6 * row + row % 6] += 6;
    }
    double[] x = Robots.random(4, size);
    TaskKernel generated = model.taskKernel(layout).orElseThrow();
    TaskKernel general = new GeneralTaskKernel(terms, layout);
    List<BiConsumer<TaskKernel, double[]>> functions =
        List.of(
            (kernel, out) -> kernel.solveTransposed(x, out),
            (kernel, out) -> kernel.solveLower(x, out),
            (kernel, out) -> kernel.transposeTimes(terms, x, out));
    generated.factor(terms, diagonal, weights);
    general.factor(terms, diagonal, weights);
    for (BiConsumer<TaskKernel, double[]> function : functions) {
      assertClose(
          Robots.filled(size, out -> function.accept(general, out)),
          Robots.filled(size, out -> function.accept(generated, out)));
    }
    assertTrue(model.taskKernel(TaskKernel.Layout.legs("trunk", "left_sole", 6)).isEmpty());
  }

  @Test
  void theForceOfAnAccelerationIsDTimesItPlusH() {
    WholeBodyTerms quick = WholeBodyTerms.forTicks(model, MAIN);
    for (int seed = 0; seed < 3; seed++) {
      WholeBodyTerms terms = evaluated(state(seed));
      double[] a = Robots.random(seed + 50, size);
      double[] product =
          CommonOps_DDRM.mult(DMatrixRMaj.wrap(size, size, terms.mass), new DMatrixRMaj(a), null)
              .data;
      assertClose(product, Robots.filled(size, out -> model.multiplyMass(terms, a, out)));
      Vectors.addScaled(1, terms.force, product);
      model.evaluateForce(state(seed), a, quick);
      assertClose(product, quick.force);
      assertEquals(terms.totalMass(), quick.totalMass(), 1e-12);
      assertEquals(terms.centreOfMass().value(2), quick.centreOfMass().value(2), 1e-12);
      assertClose(
          Arrays.copyOf(terms.jacobian, 18 * size), Arrays.copyOf(quick.jacobian, 18 * size));
      assertEquals(
          terms.loops().acceleration(0, a) - terms.loops().bias(0),
          quick.loops().acceleration(0, a),
          1e-12);
    }
  }

  /** A capsule's frame has its own code. The model's other methods know nothing of that. */
  @Test
  void termsForTicksLeaveOutOnlyTheFramesThatNobodyNamed() {
    assertEquals(MAIN, model.frames().subList(0, model.mainFrames()));
    assertThrows(
        IllegalArgumentException.class,
        () -> WholeBodyTerms.forTicks(model, MAIN).frame("right_forearm"));
    WholeBodyTerms quick = WholeBodyTerms.forTicks(model, List.of("right_forearm"));
    model.evaluateFrames(state(0), quick);
    model.evaluateForce(state(1), new double[size], quick);
    model.evaluate(state(2), quick);
    model.evaluateFrameRows(state(2), quick);
    WholeBodyTerms terms = evaluated(state(2));
    assertClose(terms.mass, quick.mass);
    assertClose(terms.value, quick.value);
    assertClose(terms.bias, quick.bias);
    assertClose(terms.jacobian, quick.jacobian);

    RobotState state = state(3);
    model.evaluate(state.q, state.v, terms);
    double[] jacobian =
        Robots.filled(3 * size, out -> model.frame("right_forearm").jacobian(state.q, out));
    for (int entry = 0; entry < jacobian.length; entry++) {
      assertEquals(
          jacobian[entry],
          terms.frame("right_forearm").jacobian(entry / size, entry % size),
          1e-12);
    }
  }

  /** Returns the statuses of the ticks that were checked: every seventh, and each unusual one. */
  private Set<Status> walkBesideTheActiveSetMethod(
      SpatialSetup tuned, Scenario scenario, double slip) {
    SpatialController controller = new SpatialController(model.copy(), tuned);
    Set<Status> checked = EnumSet.noneOf(Status.class);
    new SpatialSimulator(model.copy(), tuned)
        .walk(
            controller,
            scenario,
            tick -> {
              controller.setSlip(Leg.LEFT, slip, 0, 0);
              assertTrue(tick.status().hasTorque(), tick.status() + " at " + tick.time());
              if (Math.round(tick.time() * 500) % 7 == 0 || tick.status() == Status.RELAXED) {
                assertIsOptimal(controller.program(), tick.status() + " at " + tick.time());
                checked.add(tick.status());
              }
            });
    return checked;
  }

  private static void assertIsOptimal(StandardProgram program, String tick) {
    QuadraticProgram oracle = new QuadraticProgram(program.limits, 2000);
    for (int i = 0; i < oracle.x.length; i++) {
      oracle.gradient[i] = program.gradient[i];
      for (int j = 0; j <= i; j++) {
        oracle.hessian.add(i, j, program.hessian.get(i, j));
      }
    }
    assertEquals(QuadraticProgram.Result.SOLVED, oracle.solve(), tick);
    assertArrayEquals(oracle.x, program.solution, 1e-5 * Vectors.maxAbs(oracle.x), tick);
  }

  @Test
  void eachTicksAnswerIsTheOptimumOfItsWholeProgram() {
    Scenario walk = Scenario.of(new Command(2, 0.5, 0, 0.3));
    Scenario icy = walk.withFloor(new CoulombFloor(0.1, 0.1));
    assertTrue(walkBesideTheActiveSetMethod(setup, walk, 0).contains(Status.OK));
    assertFalse(walkBesideTheActiveSetMethod(pulling, icy, 0.1).isEmpty());
  }

  /** A blow throws a weak elbow at its stop. */
  @Test
  void aJointThatCannotBeStoppedBrakesAsHardAsItsMotorCan() {
    Scenario struck =
        Scenario.of(Command.stand(0.6))
            .withSettings(
                SimulationSettings.defaults()
                    .withPushes(List.of(new Push(0.1, 0.1, "right_elbow", -25))));
    Set<Status> seen =
        walkBesideTheActiveSetMethod(setup.withTorqueLimit("right_elbow", 0.8), struck, 0);
    assertTrue(seen.containsAll(Set.of(Status.SATURATED, Status.RELAXED)), seen.toString());
  }

  /** The same pull brings a capsule that already overlaps the trunk's a little nearer. */
  @Test
  void aCapsuleThatIsTooFatRaisesNoFalseAlarm() {
    SpatialSetup fat = pulling.withCapsule(capsule("trunk", 0.48, 0.23));
    SpatialResult result =
        new SpatialSimulator(model.copy(), fat).walk(Scenario.of(Command.stand(1)));
    assertEquals(List.of(), result.collisions());
  }

  /** The output asks for an angle at which the forearm would be deep in the trunk. */
  @Test
  void theProgramKeepsALimbOutOfTheTrunkAgainstATask() {
    WholeBodyTerms terms = new WholeBodyTerms(model);
    PlacedCapsule trunk = new PlacedCapsule(TRUNK, terms);
    PlacedCapsule forearm = new PlacedCapsule(FOREARM, terms);
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    SpatialResult result =
        new SpatialSimulator(model.copy(), pulling)
            .walk(
                new SpatialController(model.copy(), pulling),
                Scenario.of(Command.stand(1), new Command(2, 0.4, 0, 0)),
                tick -> {
                  model.evaluate(tick.state(), terms);
                  trunk.update();
                  forearm.update();
                  gaps.accept(forearm.distance(trunk) - TRUNK.radius() - FOREARM.radius());
                });
    assertTrue(result.completed());
    assertEquals(0, gaps.getMin(), 0.003, gaps.toString());
  }
}
