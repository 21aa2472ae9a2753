package gaitsmith.runtime.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gaitsmith.runtime.onboard.Electronics;
import org.junit.jupiter.api.Test;

class InertialFilterTest {
  private static final double TICK = 0.002;
  private static final double G = 9.81;

  private final InertialFilter filter = new InertialFilter(G, Electronics.USUAL);

  /** A level body above one foot, which moves at some speed along x against its friction. */
  private void tick(double acceleration, double speed, double slip) {
    filter.setFriction(0, -slip, 0);
    filter.predict(new double[] {0.004, 0, 0}, new double[] {acceleration, 0, G + 0.05}, TICK);
    filter.correctOrientation(new double[] {1, 0, 0, 0});
    filter.correctFoot(0, new double[] {0, 0, -0.7}, new double[] {slip - speed, 0, 0}, 9e-4);
    filter.applyCorrection();
  }

  @Test
  void itLearnsTheBiasesAndTellsASlipFromTheBodysMotion() {
    filter.reset();
    for (int k = 0; k < 2500; k++) {
      tick(2 * Math.cos(4 * k * TICK), 0.5 * Math.sin(4 * (k + 0.5) * TICK), 0);
    }
    assertEquals(0.004, filter.gyroBias(0), 5e-4);
    assertEquals(0.05, filter.forceBias(2), 0.005);
    double speed = 0.5 * Math.sin(4 * 2499.5 * TICK);
    assertEquals(speed, filter.velocity(0), 0.005);

    for (int k = 0; k < 100; k++) {
      tick(0, speed, 0.3);
    }
    assertEquals(speed, filter.velocity(0), 0.01);
    assertEquals(0.3, filter.slip(0, 0), 0.02);
  }
}
