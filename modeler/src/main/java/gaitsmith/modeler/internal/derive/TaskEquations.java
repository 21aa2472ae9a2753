package gaitsmith.modeler.internal.derive;

import static gaitsmith.runtime.model.FrameRows.ROWS;

import gaitsmith.modeler.internal.dynamics.Factorisation;
import gaitsmith.modeler.internal.dynamics.Row;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.graph.Op;
import gaitsmith.runtime.model.TaskKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a {@link TaskKernel} computes, as expressions in the arrays of the whole-body terms. Only
 * which of their entries are constant comes from the robot.
 */
public final class TaskEquations {
  /** The input arrays, as the kernel's methods and its field name them. */
  public static final String JACOBIAN = "jacobian";

  public static final String DIAGONAL = "diagonal";
  public static final String WEIGHTS = "weights";
  public static final String LOADS = "loads";
  public static final String FACTORS = "factors";
  public static final String X = "x";

  private final Graph graph;
  private final int size;
  private final int first;
  private final int frames;

  /** The layout's rows of J, from its first coordinate on. */
  private final Expr[][] rows;

  /** The non-zeros of the factors; and the factors again, as they are read back from those. */
  private final List<Expr> stored = new ArrayList<>();

  private final Expr[][] factors;

  /** Takes all of the terms' rows, and the places among them of the layout's. */
  TaskEquations(List<Row> all, int[] places, TaskKernel.Layout layout) {
    graph = all.get(0).value().graph();
    first = layout.firstCoordinate();
    size = all.get(0).jacobian().length - first;
    frames = layout.frames().size();
    rows = new Expr[places.length][size];
    for (int k = 0; k < places.length; k++) {
      Expr[] row = all.get(places[k]).jacobian();
      int start = places[k] * row.length + first;
      Arrays.setAll(rows[k], j -> readUnlessConstant(row[first + j], JACOBIAN, start + j));
    }
    factors = new Factorisation(matrix(), (pivot, any) -> graph.constant(1).over(pivot)).packed();
    for (int i = 0; i < size; i++) {
      factors[i][i] = graph.apply(Op.SQRT, factors[i][i]);
      for (int j = i; j >= 0; j--) {
        if (!factors[i][j].is(0)) {
          stored.add(factors[i][j]);
          factors[i][j] = graph.input(FACTORS, stored.size() - 1);
        }
      }
    }
  }

  static Expr readUnlessConstant(Expr entry, String array, int index) {
    return entry.isConstant() ? entry : entry.graph().input(array, index);
  }

  /** H, on and below its diagonal. */
  private Expr[][] matrix() {
    Expr[][] matrix = graph.zeros(size, size);
    for (int i = 0; i < size; i++) {
      matrix[i][i] = graph.input(DIAGONAL, first + i);
    }
    for (int frame = 0; frame < frames; frame++) {
      addRows(matrix, frame * ROWS, ROWS, frame * TaskKernel.FRAME_WEIGHTS);
    }
    for (int row = frames * ROWS; row < rows.length; row++) {
      addRows(matrix, row, 1, frames * (TaskKernel.FRAME_WEIGHTS - ROWS) + row);
    }
    return matrix;
  }

  /** H += Jᵀ W J, for some rows and the square W that starts at some weight. */
  private void addRows(Expr[][] matrix, int firstRow, int count, int firstWeight) {
    Expr[][] weights = new Expr[count][count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        weights[a][b] = graph.input(WEIGHTS, firstWeight + count * a + b);
        weights[b][a] = weights[a][b];
      }
    }
    for (int i = 0; i < size; i++) {
      Expr[] column = column(i, firstRow, count);
      Expr[] weighted =
          Arrays.stream(weights).map(row -> graph.dot(row, column)).toArray(Expr[]::new);
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = matrix[i][j].plus(graph.dot(weighted, column(j, firstRow, count)));
      }
    }
  }

  private Expr[] column(int j, int firstRow, int count) {
    return Arrays.stream(rows, firstRow, firstRow + count).map(row -> row[j]).toArray(Expr[]::new);
  }

  /** With H = Uᵀ Δ U and L = √Δ U: the non-zeros of U, and of 1 / √Δ. */
  public Expr[] factors() {
    return stored.toArray(Expr[]::new);
  }

  /** L⁻ᵀ x. */
  public Expr[] solveTransposed() {
    Expr[] x = unknowns();
    for (int k = size - 1; k >= 0; k--) {
      for (int i = k - 1; i >= 0; i--) {
        x[i] = x[i].minus(factors[k][i].times(x[k]));
      }
      x[k] = x[k].times(factors[k][k]);
    }
    return withHeld(x);
  }

  /** L⁻¹ x. */
  public Expr[] solveLower() {
    Expr[] x = unknowns();
    for (int k = 0; k < size; k++) {
      x[k] = x[k].times(factors[k][k]);
      for (int i = 0; i < k; i++) {
        x[k] = x[k].minus(factors[k][i].times(x[i]));
      }
    }
    return withHeld(x);
  }

  /** Jᵀ loads. */
  public Expr[] transposeTimes() {
    Expr[] loads = graph.inputs(LOADS, rows.length);
    Expr[] sums = new Expr[size];
    Arrays.setAll(sums, j -> graph.dot(column(j, 0, rows.length), loads));
    return withHeld(sums);
  }

  private Expr[] unknowns() {
    return Arrays.copyOfRange(graph.inputs(X, first + size), first, first + size);
  }

  /** Puts a zero for each coordinate that is held before the others' values. */
  private Expr[] withHeld(Expr[] values) {
    Expr[] all = graph.zeros(first + size);
    System.arraycopy(values, 0, all, first, size);
    return all;
  }
}
