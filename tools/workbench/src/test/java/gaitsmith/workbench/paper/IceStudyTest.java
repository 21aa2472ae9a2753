package gaitsmith.workbench.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.models.Scout;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import org.junit.jupiter.api.Test;

class IceStudyTest {
  private static IceStudy.Cell onIce(IceRival rival, double friction, int seeds) {
    return IceStudy.cell(rival, rival.tuned(), friction, 0, seeds);
  }

  @Test
  void onTheWorstIceItTakesTheEstimateToStayUp() {
    assertEquals(1, onIce(IceRival.REGULATED, 0.02, 2).upright());
    assertEquals(0, onIce(IceRival.NO_ESTIMATE, 0.02, 2).upright());
  }

  @Test
  void theSlipRowKeepsTheFeetInPlace() {
    // The rival often falls, and only the walks that stay up have a slide to compare.
    IceStudy.Cell regulated = onIce(IceRival.REGULATED, 0.05, 4);
    assertEquals(1, regulated.upright());
    assertTrue(onIce(IceRival.NO_SLIP_ROW, 0.05, 4).slid() > 1.5 * regulated.slid());
  }

  @Test
  void assumingIceCostsSpeedOnADryFloor() {
    assertEquals(IceStudy.SPEED, undisturbedSpeed(IceRival.REGULATED), 0.03);
    assertTrue(undisturbedSpeed(IceRival.CAUTIOUS) < 0.6 * IceStudy.SPEED);
  }

  private static double undisturbedSpeed(IceRival rival) {
    return new SpatialSimulator(new Scout(), rival.setup(Scout.setup(), rival.tuned()))
        .walk(Scenario.of(new Command(5, IceStudy.SPEED, 0, 0)))
        .progress()
        .get(0)
        .forward();
  }
}
