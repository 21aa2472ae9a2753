package gaitsmith.modeler.internal.mechanism;

import gaitsmith.modeler.internal.graph.Expr;

/** A rotation about a coordinate axis: six operations on a vector, where a matrix takes fifteen. */
public record Turn(int axis, Expr cos, Expr sin) {
  public static Turn by(int axis, Expr angle) {
    return new Turn(axis, angle.cos(), angle.sin());
  }

  /** R x. */
  public Vec3 apply(Vec3 x) {
    Expr first = cos.times(x.get(axis + 1)).minus(sin.times(x.get(axis + 2)));
    Expr second = sin.times(x.get(axis + 1)).plus(cos.times(x.get(axis + 2)));
    return Vec3.of(i -> i == axis ? x.get(axis) : i == (axis + 1) % 3 ? first : second);
  }

  /** Rᵀ x. */
  public Vec3 undo(Vec3 x) {
    return new Turn(axis, cos, sin.negate()).apply(x);
  }

  /** R S Rᵀ for a symmetric S, by the double-angle formulas. */
  public Mat3 applyToSymmetric(Mat3 tensor) {
    int i = (axis + 1) % 3;
    int j = (axis + 2) % 3;
    Expr difference = tensor.get(i, i).minus(tensor.get(j, j));
    Expr sinSquared = sin.squared();
    Expr sinCos = sin.times(cos);
    Expr twiceProduct = tensor.get(i, j).plus(tensor.get(i, j));
    Expr moved = difference.times(sinSquared).plus(twiceProduct.times(sinCos));
    Expr product =
        tensor.get(i, j).plus(difference.times(sinCos)).minus(twiceProduct.times(sinSquared));
    Expr first = tensor.get(i, i).minus(moved);
    Expr second = tensor.get(j, j).plus(moved);
    Vec3 edge = apply(tensor.row(axis));
    return Mat3.symmetric(
        (row, column) -> {
          if (row == axis || column == axis) {
            return edge.get(row + column - axis);
          }
          return row != column ? product : row == i ? first : second;
        });
  }
}
