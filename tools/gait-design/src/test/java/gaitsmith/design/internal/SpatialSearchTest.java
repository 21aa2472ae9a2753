package gaitsmith.design.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.models.Scout;
import gaitsmith.runtime.control.GaitCost;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.GaitGoals;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.spatial.GaitOutput;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.SpatialGait;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;

class SpatialSearchTest {
  private static final SpatialSetup SETUP = Scout.setup();

  private static double mean(SpatialGait gait, GaitOutput output) {
    double sum = 0;
    for (int k = 0; k < 200; k++) {
      double time = (k + 0.5) / 200 * gait.stepTime();
      Gait part =
          time < gait.doubleSupport().phaseEnd() ? gait.doubleSupport() : gait.singleSupport();
      sum += part.curve(output.key()).value(part.progress(time)) / 200;
    }
    return sum;
  }

  private static double[] somewhere(SpatialProgram program) {
    return new SplittableRandom(1).doubles(program.step(new double[0]).size, -0.05, 0.05).toArray();
  }

  @Test
  void findsTheKneesAndTheJointsThatSwing() {
    SpatialBiped biped = new SpatialBiped(new Scout(), SETUP);
    List<String> names = biped.model.coordinates();
    assertEquals(
        List.of("left_knee", "right_knee"),
        biped.knees.stream().map(knee -> names.get(knee.coordinate())).toList());
    assertEquals(0, biped.knees.get(0).straight(), 0.005);
    Swing shoulder =
        new Swing(names.indexOf("left_shoulder_pitch"), names.indexOf("right_shoulder_pitch"), 1);
    assertTrue(biped.swings.contains(shoulder), biped.swings.toString());
    assertFalse(biped.moves(names.indexOf("left_shoulder_roll")));
  }

  @Test
  void theChainRuleGivesThePlainDifferences() {
    SpatialProgram program = new SpatialProgram(new SpatialBiped(new Scout(), SETUP), 0.6, 0.6);
    double[] x = somewhere(program);
    Residuals here = new Residuals();
    program.evaluate(x, here);
    program.accept();
    Program plain = program::evaluate;
    DMatrixRMaj expected = plain.jacobian(x, here);
    DMatrixRMaj error = CommonOps_DDRM.subtract(program.jacobian(x, here), expected, null);
    assertTrue(NormOps_DDRM.normF(error) < 1e-3 * NormOps_DDRM.normF(expected));
  }

  /** Differences of q in time, through the model's own inverse dynamics in Euler's angles. */
  @Test
  void theSwingingLegsTorquesAreThoseOfItsPath() {
    SpatialBiped biped = new SpatialBiped(new Scout(), SETUP);
    SpatialProgram program = new SpatialProgram(biped, 0.6, 0.6);
    SpatialStep step = program.step(somewhere(program));
    Curves curves = new Curves(step.names(), step.single);
    double tick = 1e-3;
    double[][] q = new double[3][];
    for (int k : new int[] {0, 2, 1}) {
      double[] outputs = new double[Curves.ORDERS * step.names().size()];
      curves.evaluate(0.2 + (k - 1) * tick, outputs);
      assertTrue(program.motion.solve(outputs, biped.standing));
      q[k] = program.motion.state.q.clone();
    }
    program.loads.update(0, 0);
    double[] v = new double[q[1].length];
    double[] a = new double[v.length];
    Arrays.setAll(v, i -> (q[2][i] - q[0][i]) / (2 * tick));
    Arrays.setAll(a, i -> (q[2][i] - 2 * q[1][i] + q[0][i]) / (tick * tick));
    double[] tau = new double[v.length];
    new Scout().inverseDynamics(q[1], v, a, tau);
    assertArrayEquals(Arrays.copyOf(tau, 3), program.loads.force, 0.05);
    for (String name : List.of("right_hip_pitch", "right_knee", "left_shoulder_pitch")) {
      int i = biped.model.coordinates().indexOf(name);
      JointSettings joint = SETUP.joint(name);
      double loss = joint.damping() * v[i] + joint.friction() * JointSettings.slidingSign(v[i]);
      assertEquals(tau[i] + loss, program.loads.needed[i - RobotState.JOINTS], 0.01, name);
    }
  }

  @Test
  void aGearDoesNotChangeWhatAStepCosts() {
    RobotDescription scout =
        RobotDescription.read(
            Path.of(System.getProperty("gaitsmith.root"), "models/src/main/gaitsmith/scout.yaml"));
    RobotDescription geared = scout.with(Edit.set("motors.default.gear", 9));
    double plain = sketchCost(new Scout(), SETUP);
    assertEquals(
        plain, sketchCost(geared.compileSpatialWalker(), geared.spatialSetup()), 1e-6 * plain);
  }

  private static double sketchCost(WholeBodyModel model, SpatialSetup setup) {
    SpatialProgram program = new SpatialProgram(new SpatialBiped(model, setup), 0.6, 0.6);
    Residuals residuals = new Residuals();
    program.evaluate(new double[program.step(new double[0]).size], residuals);
    return residuals.cost();
  }

  @Test
  void meetsItsGoalsOnItsFloor() {
    GaitGoals goals =
        GaitGoals.NONE
            .with(GaitGoal.STEP_LENGTH, 0.2)
            .with(GaitGoal.LIFT, 0.07)
            .with(GaitGoal.TORSO_PITCH, 0.15)
            .with(GaitGoal.HIP_HEIGHT, 0.62)
            .with(GaitCost.WORK);
    SpatialSearch.Result result =
        new SpatialSearch(new Scout(), SETUP.withGoals(goals)).run(0.5, 0.2);
    assertEquals(List.of(), result.unmet());
    SpatialGait gait = result.gait();
    assertEquals(0.2, gait.stepLength(), 1e-4);
    assertTrue(gait.singleSupport().curve("toe_z").value(0.5) > 0.069);
    assertEquals(0.15, mean(gait, GaitOutput.TRUNK_PITCH), 1e-3);
    assertTrue(mean(gait, GaitOutput.COM_Z) < SETUP.get(GaitSetting.HEIGHT) - 0.01);
    assertTrue(gait.friction() < 0.171, "μ " + gait.friction());
  }
}
