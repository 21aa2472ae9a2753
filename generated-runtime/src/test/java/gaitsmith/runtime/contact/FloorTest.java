package gaitsmith.runtime.contact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FloorTest {
  @Test
  void theSmoothFloorIsATanh() {
    SmoothFloor floor = new SmoothFloor(0.3, 0.1);
    for (double v = 1e-9; v < 100; v *= 1.3) {
      double expected = 0.3 * Math.tanh(v / 0.1);
      assertEquals(-expected, floor.forceRatio(ContactMode.CREEPING, v), 1e-12 * expected);
      assertEquals(expected, floor.forceRatio(ContactMode.CREEPING, -v), 1e-12 * expected);
    }
  }

  @Test
  void impossibleNumbersAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> new SmoothFloor(0.3, 0));
    assertThrows(IllegalArgumentException.class, () -> new CoulombFloor(0.3, 0.4));
    assertThrows(IllegalArgumentException.class, () -> new NoSlipFloor(Double.NaN));
    assertThrows(
        IllegalArgumentException.class, () -> new Terrain(new NoSlipFloor(), 3, List.of()));
  }

  @Test
  void aPatchLastsUntilTheNext() {
    Floor plain = new NoSlipFloor();
    Floor ice = new SmoothFloor(0.1, 0.1);
    Terrain byStep =
        new Terrain(plain, 0, List.of(Patch.fromStep(3, ice), Patch.fromStep(5, plain)));
    assertEquals(
        List.of(plain, plain, ice, ice, plain),
        IntStream.rangeClosed(1, 5).mapToObj(step -> byStep.at(step, 0).floor()).toList());
    Terrain byPlace =
        new Terrain(plain, 0, List.of(new Patch(Patch.Measure.POSITION, 1.5, ice, 0)));
    assertEquals(plain, byPlace.at(9, 1.49).floor());
    assertEquals(ice, byPlace.at(1, 1.5).floor());
    assertThrows(
        IllegalArgumentException.class,
        () -> new Terrain(plain, 0, List.of(Patch.fromStep(5, ice), Patch.fromStep(3, ice))));
  }
}
