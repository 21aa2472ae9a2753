package gaitsmith.runtime.onboard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ModeMachineTest {
  private static final double TICK = 0.002;

  private final ModeMachine modes = new ModeMachine();

  private Mode after(double seconds, double poseError, double load) {
    for (int tick = 0; tick < seconds / TICK; tick++) {
      modes.sense(poseError, load, 1 - load, TICK);
    }
    return modes.mode();
  }

  @Test
  void setDownInItsPoseItStandsFromTheFirstTick() {
    assertEquals(Mode.STANDING, after(TICK, 0.05, 0));
  }

  @Test
  void hungUpItWaitsForItsPoseAndForALastingLoad() {
    assertEquals(Mode.HOLDING, after(1, 0.8, 1));
    assertEquals(Mode.HOLDING, after(1, 0, 0.3));
    assertEquals(Mode.HOLDING, after(0.02, 0, 1));
    assertEquals(Mode.HOLDING, after(TICK, 0, 0));
    assertEquals(Mode.STANDING, after(0.04, 0, 0.5));
  }

  @Test
  void aSlackRopeChangesNothingAndATautOneEndsTheWalk() {
    after(TICK, 0, 1);
    modes.follow(false);
    assertEquals(Mode.WALKING, after(1, 0.6, 0.3));
    assertEquals(Mode.HOLDING, after(0.07, 0.6, 0));
  }

  @Test
  void nothingLeavesAStop() {
    SplittableRandom random = new SplittableRandom(1);
    modes.stop();
    for (int event = 0; event < 10_000; event++) {
      switch (random.nextInt(3)) {
        case 0 -> modes.doubt();
        case 1 -> modes.follow(random.nextBoolean());
        default -> after(random.nextDouble(0.1), random.nextDouble(), random.nextInt(2));
      }
      assertEquals(Mode.STOPPED, modes.mode());
    }
  }
}
