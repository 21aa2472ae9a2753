package gaitsmith.modeler.internal.mechanism;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;

/** A 3 × 3 matrix of expressions, by rows. */
public record Mat3(Vec3 first, Vec3 second, Vec3 third) {
  /** Entries by row and column. */
  public interface Entries {
    Expr at(int row, int column);
  }

  /** A constant entry this close to 0 or ±1 is so but for rounding, as cos(π/2) is. */
  private static final double ROUNDING = 4e-15;

  public static Mat3 of(Entries entries) {
    return new Mat3(
        Vec3.of(j -> entries.at(0, j)),
        Vec3.of(j -> entries.at(1, j)),
        Vec3.of(j -> entries.at(2, j)));
  }

  /** A symmetric matrix, whose entries are asked for on and above the diagonal. */
  public static Mat3 symmetric(Entries entries) {
    return of((i, j) -> entries.at(Math.min(i, j), Math.max(i, j)));
  }

  public static Mat3 identity(Graph graph) {
    return of((i, j) -> graph.constant(i == j ? 1 : 0));
  }

  /** URDF's Rz(yaw) Ry(pitch) Rx(roll). */
  static Mat3 rollPitchYaw(Graph graph, double[] rpy) {
    Mat3 rotation = identity(graph);
    for (int axis = 2; axis >= 0; axis--) {
      rotation = rotation.times(Turn.by(axis, graph.constant(rpy[axis])));
    }
    return rotation.rounded();
  }

  /** Rodrigues' rotation about a constant unit axis. */
  static Mat3 about(Vec3 axis, double angle) {
    Graph graph = axis.x().graph();
    double cos = StrictMath.cos(angle);
    return of((i, j) ->
            axis.cross(Vec3.along(j, graph.constant(StrictMath.sin(angle))))
                .get(i)
                .plus(axis.get(i).times(axis.get(j)).times(1 - cos))
                .plus(i == j ? cos : 0))
        .rounded();
  }

  public Vec3 row(int i) {
    return i % 3 == 0 ? first : i % 3 == 1 ? second : third;
  }

  public Vec3 column(int j) {
    return Vec3.of(i -> get(i, j));
  }

  public Expr get(int i, int j) {
    return row(i).get(j);
  }

  public Mat3 transposed() {
    return of((i, j) -> get(j, i));
  }

  public Mat3 plus(Mat3 other) {
    return of((i, j) -> get(i, j).plus(other.get(i, j)));
  }

  public Vec3 times(Vec3 vector) {
    return Vec3.of(i -> row(i).dot(vector));
  }

  public Mat3 times(Mat3 other) {
    return of((i, j) -> row(i).dot(other.column(j)));
  }

  public Mat3 times(Turn turn) {
    return new Mat3(turn.undo(first), turn.undo(second), turn.undo(third));
  }

  /** This constant rotation with its rounding errors around 0 and ±1 removed. */
  Mat3 rounded() {
    return of((i, j) -> rounded(get(i, j)));
  }

  static Expr rounded(Expr constant) {
    double whole = Math.rint(constant.value());
    return Math.abs(constant.value() - whole) < ROUNDING
        ? constant.graph().constant(whole)
        : constant;
  }
}
