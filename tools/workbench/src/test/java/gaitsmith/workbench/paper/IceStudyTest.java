package gaitsmith.workbench.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class IceStudyTest {
  private static IceStudy.Cell onIce(IceRival rival, double friction) {
    return IceStudy.cell(rival, rival.tuned(), friction, 0, 2);
  }

  @Test
  void onTheWorstIceItTakesTheEstimateToStayUp() {
    assertEquals(1, onIce(IceRival.REGULATED, 0.02).upright());
    assertEquals(0, onIce(IceRival.NO_ESTIMATE, 0.02).upright());
  }

  @Test
  void theSlipRowKeepsTheFeetInPlace() {
    IceStudy.Cell regulated = onIce(IceRival.REGULATED, 0.05);
    assertEquals(1, regulated.upright());
    assertTrue(onIce(IceRival.NO_SLIP_ROW, 0.05).slid() > 1.5 * regulated.slid());
  }

  @Test
  void assumingIceCostsSpeedOnADryFloor() {
    double lost = onIce(IceRival.REGULATED, 0.8).speed() - onIce(IceRival.CAUTIOUS, 0.8).speed();
    assertTrue(lost > IceStudy.SPEED / 4, lost + " m/s");
  }
}
