package gaitsmith.modeler.internal.mechanism;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;

/**
 * A body's inertia in the form that adds and is linear in the dynamics.
 *
 * @param moment mass · the centre of mass
 * @param tensor about the frame's origin
 */
public record Inertia(Expr mass, Vec3 moment, Mat3 tensor) {
  public static Inertia none(Graph graph) {
    return new Inertia(graph.zero(), Vec3.zero(graph), Mat3.of((i, j) -> graph.zero()));
  }

  public Inertia plus(Inertia other) {
    return new Inertia(mass.plus(other.mass), moment.plus(other.moment), tensor.plus(other.tensor));
  }

  public Inertia turned(Turn turn) {
    return new Inertia(mass, turn.apply(moment), turn.applyToSymmetric(tensor));
  }

  public Inertia rotated(Mat3 rotation) {
    Mat3 half = rotation.times(tensor);
    return new Inertia(
        mass, rotation.times(moment), Mat3.symmetric((i, j) -> half.row(i).dot(rotation.row(j))));
  }

  /**
   * The same body, after its frame's origin is moved to {@code offset}: the parallel-axis theorem.
   */
  public Inertia shifted(Vec3 offset) {
    Vec3 carried = offset.times(mass);
    Vec3 moved = moment.plus(carried);
    // pᵢ (2 hᵢ + m pᵢ), with constants kept apart so that they fold.
    Vec3 squares =
        Vec3.of(
            i ->
                offset
                    .get(i)
                    .times(2)
                    .times(moment.get(i))
                    .plus(offset.get(i).times(carried.get(i))));
    return new Inertia(
        mass,
        moved,
        Mat3.symmetric(
            (i, j) ->
                i == j
                    ? tensor.get(i, i).plus(squares.get(i + 1).plus(squares.get(i + 2)))
                    : tensor
                        .get(i, j)
                        .minus(
                            offset
                                .get(i)
                                .times(moved.get(j))
                                .plus(moment.get(i).times(offset.get(j))))));
  }
}
