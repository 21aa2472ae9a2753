package gaitsmith.workbench.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.workbench.catalogue.BundledModels;
import org.junit.jupiter.api.Test;

class PaperExperimentTest {
  private static Trial trial(String key) {
    return PaperExperiment.rigidBody().stream()
        .filter(each -> each.key().equals(key))
        .findAny()
        .orElseThrow();
  }

  @Test
  void theRivalIsTheSameRobotAtTheSameSpeed() {
    RobotDescription rival = RobotDescription.read(BundledModels.path("seven-link-no-slip"));
    WalkResult walk = new Simulator(rival.compileWalker(), rival.setup()).walk(10);
    assertTrue(walk.admissible());
    assertEquals(0.6, walk.meanSpeed(), 0.006);
    double[] q = rival.setup().start().orElseThrow().q();
    double[][] mass = new double[2][q.length * q.length];
    trial("noSlipGait").walker().compileWalker().massMatrix(q, mass[0]);
    trial("controlled").walker().compileWalker().massMatrix(q, mass[1]);
    assertArrayEquals(mass[1], mass[0], 1e-12);
  }
}
