package gaitsmith.design.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.junit.jupiter.api.Test;

class OptimiserTest {
  @Test
  void solvesHockAndSchittkowskiNumber14() {
    Optimiser.Solution solution =
        Optimiser.minimise(
            (x, residuals) -> {
              residuals.minimise(x[0] - 2);
              residuals.minimise(x[1] - 1);
              residuals.requireZero("line", x[0] - 2 * x[1] + 1);
              residuals.requireZero("the same line", 3 * (x[0] - 2 * x[1] + 1));
              residuals.requirePositive("ellipse", 1 - x[0] * x[0] / 4 - x[1] * x[1]);
              residuals.requirePositive("slack", x[0] + 5);
            },
            new double[] {2, 2});
    assertTrue(solution.feasible());
    assertArrayEquals(
        new double[] {(Math.sqrt(7) - 1) / 2, (Math.sqrt(7) + 1) / 4}, solution.x(), 1e-6);
  }

  @Test
  void slidesAlongASteepInequalityThatBlocksItsFirstMove() {
    Optimiser.Solution solution =
        Optimiser.minimise(
            (x, residuals) -> {
              residuals.minimise(x[0] - 100);
              residuals.requireZero("height", x[1] - 1);
              residuals.requirePositive("wall", 1e-6 - 1e3 * x[0]);
            },
            new double[2]);
    assertArrayEquals(new double[] {0, 1}, solution.x(), 1e-6);
  }

  @Test
  void namesOnlyTheConstraintsThatConflict() {
    Optimiser.Solution solution =
        Optimiser.minimise(
            (x, residuals) -> {
              residuals.requirePositive("above", x[0] - 1);
              residuals.requirePositive("below", -x[0]);
              residuals.requireZero("easy", x[1] - 1);
            },
            new double[2]);
    assertFalse(solution.feasible());
    assertEquals(Set.of("above", "below"), Set.copyOf(solution.residuals().missedBy(0.01)));
  }

  @Test
  void stepsBackFromWhereTheProgramHasNoValue() {
    Optimiser.Solution solution =
        Optimiser.minimise(
            (x, residuals) -> residuals.requireZero("root", Math.sqrt(x[0]) - 0.1),
            new double[] {4});
    assertEquals(0.01, solution.x()[0], 1e-6);
  }
}
