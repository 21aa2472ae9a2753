package gaitsmith.report.internal.pages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.sim.spatial.Hardware;
import org.junit.jupiter.api.Test;

class SpatialStabilityPageTest {
  @Test
  void onlyARootJustAboveOneOnStickyJointsIsDoubted() {
    assertTrue(SpatialStabilityPage.doubt(1.009, Hardware.REAL).contains("may be false"));
    assertEquals("", SpatialStabilityPage.doubt(1.009, Hardware.IDEAL));
    assertEquals("", SpatialStabilityPage.doubt(0.99, Hardware.REAL));
    assertEquals("", SpatialStabilityPage.doubt(1.5, Hardware.REAL));
  }
}
