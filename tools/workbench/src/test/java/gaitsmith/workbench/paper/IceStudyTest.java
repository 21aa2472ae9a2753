package gaitsmith.workbench.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class IceStudyTest {
  private static IceStudy.Cell onIce(IceRival rival) {
    return IceStudy.cell(rival, rival.tuned(), 0.05, 0, 2);
  }

  @Test
  void theEstimateKeepsTheRobotUpAndTheSlipRowKeepsItsFeetInPlace() {
    IceStudy.Cell regulated = onIce(IceRival.REGULATED);
    assertEquals(1, regulated.upright());
    assertEquals(0, onIce(IceRival.NO_ESTIMATE).upright());
    assertTrue(onIce(IceRival.NO_SLIP_ROW).slid() > regulated.slid());
  }
}
