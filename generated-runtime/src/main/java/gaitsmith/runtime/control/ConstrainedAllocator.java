package gaitsmith.runtime.control;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.qp.QuadraticProgram;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;

/**
 * Meets the tasks as well as its {@link Limits} allow: the x with the least weighted sum of squared
 * errors. Where the rows are square and no limit is reached, that is the {@link ExactAllocator}'s
 * x.
 *
 * <p>Each solve starts from the limits that the last one reached, and does a bounded amount of
 * work. Nothing allocates after construction. One thread at a time.
 */
public final class ConstrainedAllocator implements Allocator, Stateful {
  /** x also costs this share of the heaviest unknown's weight, which settles what no task does. */
  private static final double DAMPING = 1e-13;

  /**
   * A cold start takes about one iteration for each limit reached, of which there are at most n.
   */
  private static final int ITERATIONS_PER_UNKNOWN = 4;

  private final int size;
  private final QuadraticProgram program;
  private final int[] columns;
  private final double[] entries;

  /** An allocator that keeps the given limits, as they are at each solve. */
  public ConstrainedAllocator(Limits limits) {
    size = limits.unknowns();
    program = new QuadraticProgram(limits, ITERATIONS_PER_UNKNOWN * size + limits.slots() / 2);
    columns = new int[size];
    entries = new double[size];
  }

  /**
   * {@inheritDoc}
   *
   * @return {@link Status#OK}; {@link Status#INFEASIBLE} if the limits contradict each other;
   *     {@link Status#UNSOLVED} if the iterations ran out
   */
  @Override
  public Status solve(Tasks tasks, double[] x) {
    Vectors.requireLength("x", x, size);
    if (tasks.unknowns() != size) {
      throw new IllegalArgumentException(
          "the tasks have " + tasks.unknowns() + " unknowns, but the limits have " + size);
    }
    program.hessian.clear();
    Arrays.fill(program.gradient, 0);
    for (int row = 0; row < tasks.size(); row++) {
      if (tasks.isWhole(row)) {
        addWhole(tasks, row);
      } else {
        addTerms(
            tasks.weight(row),
            tasks.wanted(row),
            tasks.termUnknowns,
            tasks.termCoefficients,
            tasks.firstTerm(row),
            tasks.termEnd(row));
      }
    }
    double heaviest = Double.MIN_NORMAL / DAMPING;
    for (int j = 0; j < size; j++) {
      heaviest = Math.max(heaviest, program.hessian.get(j, j));
    }
    for (int j = 0; j < size; j++) {
      program.hessian.add(j, j, DAMPING * heaviest);
    }
    Status status = program.solve().status();
    if (status == Status.OK) {
      System.arraycopy(program.x, 0, x, 0, size);
    }
    return status;
  }

  private void addWhole(Tasks tasks, int row) {
    int count = 0;
    for (int j = 0; j < size; j++) {
      double entry = tasks.coefficient(row, j);
      if (entry != 0) {
        columns[count] = j;
        entries[count++] = entry;
      }
    }
    addTerms(
        tasks.weight(row), tasks.wanted(row) - tasks.constant(row), columns, entries, 0, count);
  }

  /** H += w r rᵀ and g += w r target, for the row r · x = target. */
  private void addTerms(
      double weight, double target, int[] unknowns, double[] coefficients, int from, int end) {
    program.hessian.addOuter(weight, unknowns, coefficients, from, end);
    for (int k = from; k < end; k++) {
      program.gradient[unknowns[k]] += weight * coefficients[k] * target;
    }
  }

  /** Whether the last solve ended on a slot's limit. */
  public boolean isReached(int slot) {
    return program.isReached(slot);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    program.exchange(snapshot);
  }

  /** Forgets the limits that were reached, so that the next solve starts cold. */
  public void reset() {
    program.reset();
  }
}
