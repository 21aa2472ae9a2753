package gaitsmith.runtime.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GaitLibraryTest {
  private static final Gait SLOW = new Gait(-0.1, 0.2, Map.of("knee", Bezier.of(0.3, -0.5, 0.9)));
  private static final Gait FAST =
      new Gait(-0.3, 0.4, Map.of("knee", Bezier.of(1, 0, 2, -1, 0.5, 3)));

  private final GaitLibrary library = new GaitLibrary(Map.of(1.0, FAST, 0.5, SLOW));

  @Test
  void blendsCurvesOfDifferentDegreesPointByPoint() {
    Gait between = library.at(0.6);
    assertEquals(-0.14, between.phaseStart(), 1e-12);
    assertEquals(0.24, between.phaseEnd(), 1e-12);
    for (double s : new double[] {-0.1, 0, 0.2, 0.5, 0.9, 1}) {
      double expected = 0.8 * SLOW.curve("knee").value(s) + 0.2 * FAST.curve("knee").value(s);
      assertEquals(expected, between.curve("knee").value(s), 1e-12);
    }
  }

  @Test
  void givesItsOwnGaitsAtAndBeyondItsSpeeds() {
    assertEquals(List.of(0.5, 1.0), library.speeds());
    assertSame(SLOW, library.at(0.5));
    assertSame(SLOW, library.at(-3));
    assertSame(FAST, library.at(Double.POSITIVE_INFINITY));
  }

  @Test
  void refusesWhatItCannotBlend() {
    assertThrows(IllegalArgumentException.class, () -> new GaitLibrary(Map.of()));
    assertThrows(IllegalArgumentException.class, () -> new GaitLibrary(Map.of(Double.NaN, SLOW)));
    assertThrows(
        IllegalArgumentException.class, () -> new GaitLibrary(Map.of(0.5, SLOW, 1.0, Gait.none())));
    assertThrows(IllegalArgumentException.class, () -> library.at(Double.NaN));
  }
}
