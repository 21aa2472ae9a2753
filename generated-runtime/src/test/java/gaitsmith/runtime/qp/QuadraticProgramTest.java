package gaitsmith.runtime.qp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.control.Allocator;
import gaitsmith.runtime.control.ConstrainedAllocator;
import gaitsmith.runtime.control.ExactAllocator;
import gaitsmith.runtime.control.Limits;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.Tasks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The solver against the KKT conditions, and against trying every active set with EJML. */
class QuadraticProgramTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  enum Kind {
    PLAIN,
    /** Every limit passes through one point. */
    DEGENERATE,
    /** Rows repeat, or are sums of others, and so do equations. */
    REDUNDANT,
    /** H is diagonal, and most rows have three neighbouring unknowns. */
    SPARSE
  }

  private record Bound(double[] row, double lower, double upper) {}

  /** A problem whose limits a known point keeps. */
  private record Problem(SimpleMatrix hessian, SimpleMatrix gradient, List<Bound> bounds) {
    static Problem of(int seed, Kind kind, int size, int count) {
      Random random = new Random(seed);
      SimpleMatrix root = SimpleMatrix.random_DDRM(size + 2, size, -1, 1, random);
      double[] inside = random.doubles(size, -1, 1).toArray();
      List<Bound> bounds = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        double[] row = random.doubles(size, -1, 1).toArray();
        if (kind == Kind.REDUNDANT && i % 2 == 1) {
          double[] first = bounds.get(i - 1).row();
          double[] second = bounds.get(0).row();
          Arrays.setAll(row, j -> 2 * first[j] - second[j]);
        }
        if (kind == Kind.SPARSE && i % 8 != 0) {
          int first = random.nextInt(size - 2);
          Arrays.fill(row, 0, first, 0);
          Arrays.fill(row, first + 3, size, 0);
        }
        double value = dot(row, inside);
        double room = kind == Kind.PLAIN || kind == Kind.SPARSE ? random.nextDouble() : 0;
        boolean equation = i < 2 && seed % 2 == 0;
        bounds.add(
            equation
                ? new Bound(row, value, value)
                : new Bound(row, value - room, i % 3 == 0 ? value + 0.5 : INFINITY));
      }
      SimpleMatrix hessian = root.transpose().mult(root);
      return new Problem(
          kind == Kind.SPARSE ? hessian.diag().diag() : hessian,
          SimpleMatrix.random_DDRM(size, 1, -9, 9, random),
          bounds);
    }

    QuadraticProgram program(int mostIterations) {
      return program(new Limits(bounds.size(), gradient.getNumRows()), mostIterations);
    }

    void fill(Limits limits) {
      for (int i = 0; i < bounds.size(); i++) {
        limits.begin(i, bounds.get(i).lower(), bounds.get(i).upper());
        for (int j = 0; j < limits.unknowns(); j++) {
          limits.add(i, j, bounds.get(i).row()[j]);
        }
      }
    }

    QuadraticProgram program(Limits limits, int mostIterations) {
      fill(limits);
      QuadraticProgram program = new QuadraticProgram(limits, mostIterations);
      program.hessian.set(hessian.getDDRM().data);
      System.arraycopy(gradient.getDDRM().data, 0, program.gradient, 0, program.gradient.length);
      return program;
    }

    boolean admits(double[] x) {
      return bounds.stream()
          .allMatch(
              each ->
                  dot(each.row(), x) > each.lower() - 1e-7
                      && dot(each.row(), x) < each.upper() + 1e-7);
    }

    /** The cheapest admissible point among the minimisers on each face. */
    double[] byEnumeration() {
      int size = gradient.getNumRows();
      int total = size + bounds.size();
      double least = INFINITY;
      double[] best = {};
      for (int face = 0; face < Math.pow(3, bounds.size()); face++) {
        SimpleMatrix system = new SimpleMatrix(total, total);
        SimpleMatrix right = new SimpleMatrix(total, 1);
        system.insertIntoThis(0, 0, hessian);
        right.insertIntoThis(0, 0, gradient);
        for (int i = 0, digits = face; i < bounds.size(); i++, digits /= 3) {
          if (digits % 3 > 0) {
            system.setRow(size + i, 0, bounds.get(i).row());
            system.setColumn(size + i, 0, bounds.get(i).row());
            right.set(size + i, digits % 3 == 1 ? bounds.get(i).lower() : bounds.get(i).upper());
          }
        }
        if (!right.hasUncountable()) {
          SimpleMatrix x = system.pseudoInverse().mult(right).rows(0, size);
          double cost = x.dot(hessian.mult(x)) / 2 - gradient.dot(x);
          if (cost < least && admits(x.getDDRM().data)) {
            least = cost;
            best = x.getDDRM().data;
          }
        }
      }
      return best;
    }
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static void assertOptimal(Problem problem, QuadraticProgram program) {
    assertTrue(problem.admits(program.x));
    double[] slope = problem.hessian().mult(new SimpleMatrix(program.x)).getDDRM().data;
    Arrays.setAll(slope, j -> slope[j] - program.gradient[j]);
    for (int i = 0; i < problem.bounds().size(); i++) {
      Bound bound = problem.bounds().get(i);
      double multiplier = program.multiplier(i);
      Arrays.setAll(slope, j -> slope[j] - multiplier * bound.row()[j]);
      if (Math.abs(multiplier) > 1e-9) {
        assertEquals(
            multiplier > 0 ? bound.lower() : bound.upper(), dot(bound.row(), program.x), 1e-7);
      }
    }
    assertArrayEquals(new double[slope.length], slope, 1e-6);
  }

  @ParameterizedTest
  @EnumSource
  void smallProblemsAgreeWithTryingEveryFace(Kind kind) {
    for (int seed = 0; seed < 25; seed++) {
      Problem problem = Problem.of(seed, kind, 3, 6);
      QuadraticProgram program = problem.program(100);
      assertEquals(QuadraticProgram.Result.SOLVED, program.solve());
      assertArrayEquals(problem.byEnumeration(), program.x, 1e-6, "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void largeProblemsMeetTheOptimalityConditionsColdAndWarm(Kind kind) {
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = Problem.of(seed, kind, 30, 70);
      QuadraticProgram program = problem.program(500);
      assertEquals(QuadraticProgram.Result.SOLVED, program.solve(), "seed " + seed);
      assertOptimal(problem, program);
      assertTrue(program.iterations() > 5);
      assertEquals(QuadraticProgram.Result.SOLVED, program.solve());
      assertEquals(0, program.iterations());

      Arrays.setAll(program.gradient, j -> (j % 3 - 1) * program.gradient[j]);
      assertEquals(QuadraticProgram.Result.SOLVED, program.solve());
      assertOptimal(problem, program);
    }
  }

  @Test
  void limitsThatComeBackStartAsTheyDidTheLastTime() {
    Problem problem = Problem.of(1, Kind.PLAIN, 30, 70);
    Limits limits = new Limits(70, 30);
    QuadraticProgram program = problem.program(limits, 500);
    int[] iterations = new int[2];
    for (int arrival = 0; arrival < iterations.length; arrival++) {
      limits.clear();
      assertEquals(QuadraticProgram.Result.SOLVED, program.solve());
      problem.fill(limits);
      assertEquals(QuadraticProgram.Result.SOLVED, program.solve());
      assertOptimal(problem, program);
      iterations[arrival] = program.iterations();
    }
    assertTrue(iterations[0] > 5);
    assertEquals(0, iterations[1]);
  }

  @ParameterizedTest
  @EnumSource
  void contradictoryLimitsAreInfeasible(Kind kind) {
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = Problem.of(seed, kind, 8, 12);
      Bound first = problem.bounds().get(seed % 5);
      Bound second = problem.bounds().get(7);
      double[] sum =
          IntStream.range(0, 8).mapToDouble(j -> first.row()[j] + second.row()[j]).toArray();
      problem.bounds().add(new Bound(sum, -INFINITY, first.lower() + second.lower() - 0.01));
      assertEquals(
          QuadraticProgram.Result.INFEASIBLE, problem.program(500).solve(), "seed " + seed);
    }
    Problem problem = Problem.of(1, kind, 3, 0);
    problem.bounds().add(new Bound(new double[3], 1, 2));
    assertEquals(QuadraticProgram.Result.INFEASIBLE, problem.program(500).solve());
    problem.bounds().set(0, new Bound(new double[] {1, 0, 0}, 2, 1));
    assertEquals(QuadraticProgram.Result.INFEASIBLE, problem.program(500).solve());
  }

  @Test
  void workIsBoundedAndNaNIsNamed() {
    QuadraticProgram program = Problem.of(1, Kind.PLAIN, 30, 70).program(3);
    assertEquals(QuadraticProgram.Result.UNSOLVED, program.solve());
    assertEquals(3, program.iterations());
    program.gradient[4] = Double.NaN;
    assertEquals(QuadraticProgram.Result.NOT_FINITE, program.solve());
  }

  @Test
  void rowsGivenTermByTermAreMetAsTheSameRowsGivenWhole() {
    Random random = new Random(5);
    Tasks whole = new Tasks(6, 6);
    Tasks mixed = new Tasks(6, 6);
    Allocator[] allocators = {new ExactAllocator(6), new ConstrainedAllocator(new Limits(1, 6))};
    for (int round = 0; round < 20; round++) {
      whole.clear();
      mixed.clear();
      for (int i = 0; i < 6; i++) {
        double[] row = new double[7];
        row[1 + random.nextInt(6)] = random.nextDouble(-1, 1);
        row[1 + i] = random.nextDouble(2, 3);
        double wanted = random.nextDouble();
        whole.add(row, wanted, 1 + i);
        if (random.nextInt(4) == 0) {
          mixed.add(row, wanted, 1 + i);
        } else {
          mixed.begin(wanted, 1 + i);
          IntStream.range(0, 6).forEach(j -> mixed.addTerm(j, row[1 + j]));
        }
      }
      double[] x = new double[6];
      for (Allocator allocator : allocators) {
        assertEquals(Status.OK, allocator.solve(mixed, x));
        for (int i = 0; i < 6; i++) {
          assertEquals(0, whole.error(i, x), 1e-9);
          assertEquals(0, mixed.error(i, x), 1e-9);
        }
      }
    }
  }

  @Test
  void aTermNeedsABegunRowAndRisingUnknowns() {
    Tasks tasks = new Tasks(2, 3);
    assertThrows(IllegalStateException.class, () -> tasks.addTerm(0, 1));
    tasks.add(new double[4], 0, 1);
    assertThrows(IllegalStateException.class, () -> tasks.addTerm(0, 1));
    tasks.begin(0, 1);
    tasks.addTerm(1, 1);
    assertThrows(IllegalStateException.class, () -> tasks.addTerm(1, 1));
    assertThrows(IndexOutOfBoundsException.class, () -> tasks.addTerm(3, 1));
  }

  @Test
  void squareRowsWithinTheLimitsGiveTheExactLawAndFewerGiveTheLeastNorm() {
    Random random = new Random(3);
    for (int rows : new int[] {6, 4}) {
      Tasks tasks = new Tasks(rows, 6);
      Limits limits = new Limits(6, 6);
      for (int i = 0; i < rows; i++) {
        tasks.add(
            random.doubles(7, -1, 1).toArray(), random.nextDouble(), random.nextDouble(0.1, 10));
        limits.begin(i, -100, 100);
        limits.add(i, i, 1);
      }
      double[] exact = new double[6];
      double[] constrained = new double[6];
      Allocator allocator = new ConstrainedAllocator(limits);
      assertEquals(Status.OK, new ExactAllocator(6).solve(tasks, exact));
      assertEquals(Status.OK, allocator.solve(tasks, constrained));
      // The damping is 1e-13, so rounding leaves three digits of what only it decides.
      assertArrayEquals(exact, constrained, rows == 6 ? 1e-8 : 1e-2);

      limits.begin(0, exact[0] + 1, INFINITY);
      limits.add(0, 0, 1);
      assertEquals(Status.OK, allocator.solve(tasks, constrained));
      assertEquals(exact[0] + 1, constrained[0], 1e-8);
      assertEquals(
          rows < 6,
          IntStream.range(0, rows).allMatch(i -> Math.abs(tasks.error(i, constrained)) < 1e-8));
    }
  }
}
