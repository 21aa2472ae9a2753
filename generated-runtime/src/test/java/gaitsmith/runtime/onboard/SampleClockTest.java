package gaitsmith.runtime.onboard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleClockTest {
  private final SampleClock clock = new SampleClock();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void itKeepsTheSamplesTimeHoweverOftenItIsTicked(int ticksPerSample) {
    double total = 0;
    for (int tick = 0; tick < 1000 * ticksPerSample; tick++) {
      total += clock.tick(0.001 * Math.floorDiv(tick, ticksPerSample));
      assertFalse(clock.isOverdue() || clock.isLate());
    }
    assertEquals(1, total, 0.01);
    assertEquals(0.001, clock.period(), 1e-9);
    for (int tick = 0; tick < ticksPerSample; tick++) {
      clock.tick(0.999);
    }
    assertTrue(clock.isOverdue());
  }

  @Test
  void millisecondsAreNotTakenForSeconds() {
    clock.tick(0);
    assertEquals(0.002, clock.tick(2));
    assertTrue(clock.seemsInWrongUnit());
  }
}
