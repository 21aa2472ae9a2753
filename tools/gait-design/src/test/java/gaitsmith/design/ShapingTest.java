package gaitsmith.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.models.Rabbit;
import gaitsmith.models.SevenLinkNoSlip;
import gaitsmith.runtime.control.GaitCost;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

/** Goals, speed limits and late torques, each measured on a simulated walk of the result. */
class ShapingTest {
  private static final int PITCH = 2;
  private static final int STANCE_KNEE = 4;
  private static final double INTERVAL = 1e-3;

  private static Setup rabbit(Setup setup) throws NoGaitException {
    return new GaitDesigner(new Rabbit(), setup).design(0.7).setup();
  }

  private static DoubleSummaryStatistics overAStep(Setup setup, ToDoubleFunction<Sample> quantity) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    new Simulator(new Rabbit(), setup, SimulationSettings.defaults().withSampleInterval(INTERVAL))
        .walk(1, sample -> values.accept(quantity.applyAsDouble(sample)));
    return values;
  }

  private static double swingHeight(Sample sample) {
    double[] landmarks = new double[Landmarks.COUNT];
    new Rabbit().landmarks(sample.q(), sample.v(), landmarks);
    return landmarks[Landmarks.TOE_HEIGHT];
  }

  /** The base of this robot is its hip, and its knee is straight at zero. */
  @Test
  void everyGoalIsMetAtOnce() throws NoGaitException {
    Setup shaped =
        rabbit(
            Rabbit.setup()
                .withGoal(GaitGoal.STEP_LENGTH, 0.5)
                .withGoal(GaitGoal.STEP_TIME, 0.5)
                .withGoal(GaitGoal.LIFT, 0.12)
                .withGoal(GaitGoal.HIP_HEIGHT, 0.75)
                .withGoal(GaitGoal.KNEE_BEND, 0.66)
                .withGoal(GaitGoal.TORSO_PITCH, 0.2));
    assertEquals(0.5, overAStep(shaped, Sample::time).getMax(), 1e-3);
    assertEquals(0.75, overAStep(shaped, at -> at.q()[1]).getAverage(), 1e-3);
    assertEquals(0.2, overAStep(shaped, at -> at.q()[PITCH]).getAverage(), 1e-3);
    assertEquals(0.66, overAStep(shaped, at -> at.q()[STANCE_KNEE]).getMin(), 5e-3);
    assertEquals(0.125, overAStep(shaped, ShapingTest::swingHeight).getMax(), 0.005);
  }

  private static double sumOverJoints(Setup setup, DoubleBinaryOperator ofTorqueAndSpeed) {
    return overAStep(
            setup,
            at ->
                IntStream.range(0, Rabbit.INPUTS)
                    .mapToDouble(
                        j -> ofTorqueAndSpeed.applyAsDouble(at.torque()[j], at.v()[PITCH + 1 + j]))
                    .sum())
        .getSum();
  }

  @Test
  void eachCostIsLeastInItsOwnGait() throws NoGaitException {
    Setup fixed = Rabbit.setup().withGoal(GaitGoal.STEP_LENGTH, 0.4);
    Setup torque = rabbit(fixed);
    Setup work = rabbit(fixed.withCost(GaitCost.WORK));
    Setup calm = rabbit(fixed.withCost(GaitCost.ACCELERATION));
    DoubleBinaryOperator heat = (u, v) -> u * u;
    DoubleBinaryOperator power = (u, v) -> Math.abs(u * v);
    assertTrue(sumOverJoints(torque, heat) < 0.9 * sumOverJoints(work, heat));
    assertTrue(sumOverJoints(work, power) < 0.9 * sumOverJoints(torque, power));
    assertTrue(squaredChanges(calm) < 0.9 * squaredChanges(torque));
  }

  /** Σ ‖Δv‖² over the samples, which is in proportion to ∫‖q̈‖² dt. */
  private static double squaredChanges(Setup setup) {
    double[] last = setup.start().orElseThrow().v();
    return overAStep(
            setup,
            at -> {
              double change = MathArrays.distance(last, at.v());
              System.arraycopy(at.v(), 0, last, 0, last.length);
              return change * change;
            })
        .getSum();
  }

  @Test
  void aSpeedLimitOfOneLegBindsInBothItsRoles() throws NoGaitException {
    int swingKnee = STANCE_KNEE + 2;
    assertTrue(overAStep(Rabbit.setup(), at -> Math.abs(at.v()[swingKnee])).getMax() > 2);
    Setup slow = rabbit(Rabbit.setup().withSpeedLimit("left_knee", 2));
    assertEquals(
        1.8,
        overAStep(slow, at -> Math.max(Math.abs(at.v()[STANCE_KNEE]), Math.abs(at.v()[swingKnee])))
            .getMax(),
        0.02);
  }

  @Test
  void aFlatFootLandsFlatUnderLateTorquesOnlyIfDesignedForThem() throws NoGaitException {
    WalkingModel model = new SevenLinkNoSlip();
    Setup plain = SevenLinkNoSlip.setup();
    Setup sampled = plain.withControl(plain.control().withRate(500));
    SimulationSettings late = SimulationSettings.defaults().withDelay(1);
    assertFalse(new Simulator(model, sampled, late).walk(4).admissible());
    Setup designed = new GaitDesigner(model, sampled).withDelay(1).design(0.6).setup();
    WalkResult walk = new Simulator(model, designed, late).walk(10);
    assertEquals(List.of(), walk.violations());
    assertEquals(0.6, walk.meanSpeed(), 0.03);
  }

  @Test
  void aDesignCanStartFromTheGaitThatIsThere() throws NoGaitException {
    List<String> log = new ArrayList<>();
    Design design =
        new GaitDesigner(new Rabbit(), Rabbit.setup()).fromItsGait().design(1, log::add);
    assertTrue(log.get(0).endsWith("the gait's step of 0.551 m"), log.toString());
    assertFalse(log.toString().contains("attempt 2"), log.toString());
    Gaits.assertWalks(new Rabbit(), design.setup(), 1);
    GaitDesigner without =
        new GaitDesigner(new Rabbit(), Rabbit.setup().withoutGait()).fromItsGait();
    assertThrows(IllegalArgumentException.class, () -> without.design(1));
  }
}
