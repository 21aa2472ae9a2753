package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.cli.PaperExperiment.Trial;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FrictionMapTest {
  private static Trial trial(String key) {
    return PaperExperiment.rigidBody().stream()
        .filter(each -> each.key().equals(key))
        .findAny()
        .orElseThrow();
  }

  @Test
  void theRivalIsTheSameRobotAtTheSameSpeed() {
    LoadedWalker rival = LoadedWalker.bundled("seven-link-no-slip");
    WalkResult walk = new Simulator(rival.model(), rival.setup()).walk(10);
    assertTrue(walk.admissible());
    assertEquals(0.6, walk.meanSpeed(), 0.006);
    double[] q = rival.setup().start().orElseThrow().q();
    double[][] mass = new double[2][q.length * q.length];
    trial("noSlipGait").walker().model().massMatrix(q, mass[0]);
    trial("controlled").walker().model().massMatrix(q, mass[1]);
    assertArrayEquals(mass[1], mass[0], 1e-12);
  }

  @Test
  void slipControlStaysAdmissibleOnFloorsWhereTheRivalDoesNot() {
    List<Long> floors =
        Stream.of("noSlipGait", "controlled")
            .map(key -> SharedPaper.JSON.at("/frictionMap/controllers/" + key))
            .map(
                row ->
                    row.findValues("admissibleSteps").stream()
                        .filter(steps -> steps.asInt() == 20)
                        .count())
            .toList();
    assertTrue(0 < floors.get(0) && floors.get(0) < floors.get(1), floors.toString());
  }
}
