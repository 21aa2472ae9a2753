package gaitsmith.modeler.internal.print;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import java.util.Arrays;

/** A symmetric matrix's inverse without a division, as cofactors / determinant. */
record Adjugate(Expr[][] cofactors, Expr determinant) {
  /** For at most three rows. A smaller matrix is padded with the identity. */
  static Adjugate of(Expr[][] matrix) {
    Graph graph = matrix[0][0].graph();
    int size = matrix.length;
    Expr[][] padded = new Expr[3][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        padded[i][j] = i < size && j < size ? matrix[i][j] : graph.constant(i == j ? 1 : 0);
      }
    }
    Expr[][] cofactors = new Expr[size][size];
    for (int i = 0; i < size; i++) {
      Expr[] next = padded[(i + 1) % 3];
      Expr[] last = padded[(i + 2) % 3];
      for (int j = 0; j < size; j++) {
        int a = (j + 1) % 3;
        int b = (j + 2) % 3;
        cofactors[i][j] = next[a].times(last[b]).minus(next[b].times(last[a]));
      }
    }
    return new Adjugate(cofactors, graph.dot(cofactors[0], matrix[0]));
  }

  /** The inverse times x, times the determinant. */
  Expr[] times(Expr[] x) {
    return Arrays.stream(cofactors)
        .map(row -> determinant.graph().dot(row, x))
        .toArray(Expr[]::new);
  }
}
