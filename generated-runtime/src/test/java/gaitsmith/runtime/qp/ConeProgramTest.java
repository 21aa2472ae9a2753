package gaitsmith.runtime.qp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gaitsmith.runtime.control.Limits;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.terrain.ContactFrame;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Against the active-set method, which has a row for each side of each pyramid. */
class ConeProgramTest {
  private static final int MOTIONS = 5;
  private static final int POINTS = 4;
  private static final int ROWS = 9;
  private static final int SIZE = MOTIONS + 3 * POINTS;
  private static final double FORCE_COST = 0.1;
  private static final double INFINITE = Double.POSITIVE_INFINITY;

  private final Random random = new Random(7);
  private final ConeProgram program = new ConeProgram(MOTIONS, POINTS, ROWS, FORCE_COST);

  /** Each row has a slack too, which is free to move only if the row has a weight. */
  private final Limits limits = new Limits(ROWS + Pyramids.SIDES * POINTS, SIZE + ROWS);

  private final QuadraticProgram oracle = new QuadraticProgram(limits, 1000);

  private void begin() {
    program.clear();
    limits.clear();
    oracle.hessian.clear();
    for (int i = 0; i < SIZE + ROWS; i++) {
      oracle.hessian.add(i, i, i >= MOTIONS && i < SIZE ? FORCE_COST : 1);
    }
    for (int i = 0; i < MOTIONS; i++) {
      program.freeMotion[i] = random.nextGaussian();
      oracle.gradient[i] = program.freeMotion[i];
    }
    for (int point = 0; point < POINTS; point++) {
      ContactFrame contact = new ContactFrame();
      contact.face(0.3 * random.nextGaussian(), 0.3 * random.nextGaussian(), 1);
      program.pyramids.touch(point, contact, Math.exp(-4 * random.nextDouble()));
      for (int axis = 0; axis < 3; axis++) {
        int at = 3 * point + axis;
        program.freeForces[at] = random.nextGaussian() + (axis == 2 ? 1 : 0);
        oracle.gradient[MOTIONS + at] = FORCE_COST * program.freeForces[at];
      }
      for (int side = 0; side < Pyramids.SIDES; side++) {
        int slot = ROWS + Pyramids.SIDES * point + side;
        limits.begin(slot, -INFINITE, 0);
        for (int axis = 0; axis < 3; axis++) {
          limits.add(slot, MOTIONS + 3 * point + axis, program.pyramids.outward(point, side, axis));
        }
      }
    }
  }

  private double[] randomRow(boolean moves) {
    double[] row = new double[SIZE];
    Arrays.setAll(row, i -> moves || i >= MOTIONS ? random.nextGaussian() : 0);
    return row;
  }

  private void add(int slot, double[] row, double lower, double upper, double weight) {
    System.arraycopy(row, 0, program.row(slot).motion, 0, MOTIONS);
    System.arraycopy(row, MOTIONS, program.row(slot).forces, 0, 3 * POINTS);
    program.add(slot, row[0] != 0, lower, upper, weight);
    limits.begin(slot, lower, upper);
    IntStream.range(0, SIZE).forEach(i -> limits.add(slot, i, row[i]));
    limits.add(slot, SIZE + slot, 1 / Math.sqrt(weight));
  }

  private void assertAgrees(String trial) {
    assertEquals(QuadraticProgram.Result.SOLVED, oracle.solve(), trial);
    assertEquals(QuadraticProgram.Result.SOLVED, program.solve(), trial);
    double tolerance = 1e-7 * (1 + Vectors.maxAbs(oracle.x));
    assertArrayEquals(Arrays.copyOf(oracle.x, MOTIONS), program.motion, tolerance, trial);
    assertArrayEquals(
        Arrays.copyOfRange(oracle.x, MOTIONS, SIZE), program.forces, tolerance, trial);
  }

  @Test
  void withNoRowsEachForceIsTheNearestInItsPyramid() {
    for (int trial = 0; trial < 500; trial++) {
      begin();
      assertAgrees("trial " + trial);
    }
  }

  /** Each trial starts from the last one's multipliers, which are of no use to it. */
  @Test
  void itFindsTheOptimumFromAnyStartAndAsRowsAreAdded() {
    for (int trial = 0; trial < 2000; trial++) {
      begin();
      for (int slot = 0; slot < ROWS; slot++) {
        boolean hard = slot < MOTIONS;
        double lower = 3 * random.nextGaussian();
        double[] uppers = {lower, lower + 2, INFINITE};
        double weight = hard ? INFINITE : Math.pow(10, 4 * random.nextDouble() - 1);
        add(
            slot,
            randomRow(hard || random.nextBoolean()),
            lower,
            uppers[random.nextInt(3)],
            weight);
        if (slot == 3 || slot == ROWS - 1) {
          assertAgrees("trial " + trial);
        }
      }
    }
  }

  @Test
  void aRowMayRepeatAnother() {
    for (int trial = 0; trial < 200; trial++) {
      begin();
      double[] row = randomRow(true);
      add(0, row, 4, 4, INFINITE);
      add(1, randomRow(true), 3, INFINITE, INFINITE);
      add(2, row, 4, trial % 2 == 0 ? 4 : 5, INFINITE);
      assertAgrees("trial " + trial);
    }
  }

  @Test
  void rowsThatContradictEachOtherAreFoundAndCanBeSoftened() {
    for (int trial = 0; trial < 200; trial++) {
      begin();
      double[] row = randomRow(true);
      add(0, row, -INFINITE, 1, INFINITE);
      add(1, row, 1.1, INFINITE, INFINITE);
      assertEquals(QuadraticProgram.Result.INFEASIBLE, program.solve(), "trial " + trial);
      program.soften(1, 100);
      limits.add(1, SIZE + 1, 0.1);
      assertAgrees("trial " + trial);
    }
  }

  @Test
  void aRowThatIsNotANumberIsReported() {
    begin();
    add(0, randomRow(true), Double.NaN, Double.NaN, INFINITE);
    assertEquals(QuadraticProgram.Result.NOT_FINITE, program.solve());
  }
}
