package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Body;
import gaitsmith.modeler.internal.mechanism.Inertia;
import gaitsmith.modeler.internal.mechanism.Mat3;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Turn;
import gaitsmith.modeler.internal.mechanism.Vec3;

/**
 * Featherstone's articulated-body algorithm: a factorisation of D whose cost is linear in the
 * joints. It is shorter than {@link Factorisation} on deep trees, but knows nothing of mimic
 * joints.
 */
final class ArticulatedBodies {
  /** moment = angular · α + coupling · a, and force = couplingᵀ · α + linear · a. */
  private record Articulated(Mat3 angular, Mat3 coupling, Mat3 linear) {
    static Articulated of(Inertia rigid) {
      Graph graph = rigid.mass().graph();
      return new Articulated(
          rigid.tensor(),
          Mat3.of((i, j) -> rigid.moment().cross(Vec3.along(j, graph.constant(1))).get(i)),
          Mat3.of((i, j) -> i == j ? rigid.mass() : graph.zero()));
    }

    Articulated plus(Articulated other) {
      return new Articulated(
          angular.plus(other.angular), coupling.plus(other.coupling), linear.plus(other.linear));
    }

    /** What a unit acceleration of the joint takes. */
    Wrench along(Body body) {
      Vec3 axis = body.direction();
      return body.revolute()
          ? new Wrench(coupling.transposed().times(axis), angular.times(axis))
          : new Wrench(linear.times(axis), coupling.times(axis));
    }

    /**
     * I − U Uᵀ / d. A joint that turns freely passes on no moment about its axis, if it has one.
     */
    Articulated freed(Wrench unit, Wrench scaled, int freeAxis) {
      Expr zero = unit.force().x().graph().zero();
      return new Articulated(
          Mat3.symmetric(
              (i, j) ->
                  i == freeAxis || j == freeAxis
                      ? zero
                      : angular
                          .get(i, j)
                          .minus(scaled.moment().get(i).times(unit.moment().get(j)))),
          Mat3.of(
              (i, j) ->
                  i == freeAxis
                      ? zero
                      : coupling
                          .get(i, j)
                          .minus(scaled.moment().get(i).times(unit.force().get(j)))),
          Mat3.symmetric(
              (i, j) -> linear.get(i, j).minus(scaled.force().get(i).times(unit.force().get(j)))));
    }

    Articulated toParent(Body body) {
      Articulated turned = this;
      for (int k = body.turns().size() - 1; k >= 0; k--) {
        turned = turned.turned(body.turns().get(k));
      }
      return turned.shifted(body.offset());
    }

    private Articulated turned(Turn turn) {
      Mat3 half = Mat3.of((i, j) -> turn.apply(coupling.column(j)).get(i));
      return new Articulated(
          turn.applyToSymmetric(angular),
          Mat3.of((i, j) -> turn.apply(half.row(i)).get(j)),
          turn.applyToSymmetric(linear));
    }

    private Articulated shifted(Vec3 offset) {
      Mat3 moved =
          Mat3.of((i, j) -> coupling.get(i, j).plus(offset.cross(linear.column(j)).get(i)));
      return new Articulated(
          Mat3.symmetric(
              (i, j) ->
                  angular
                      .get(i, j)
                      .plus(offset.cross(coupling.row(j)).get(i))
                      .plus(offset.cross(moved.row(i)).get(j))),
          moved,
          linear);
    }
  }

  private ArticulatedBodies() {}

  /**
   * The joints' accelerations.
   *
   * @param bias what each body's motion takes while no joint accelerates; it is overwritten
   * @param rotors what each joint's rotor adds to its inertia
   */
  static Expr[] accelerations(Mechanism mechanism, Wrench[] bias, Expr[] forces, Expr[] rotors) {
    Graph graph = mechanism.graph();
    int size = mechanism.size();
    Articulated[] inertias =
        mechanism.bodies().stream()
            .map(body -> Articulated.of(body.inertia()))
            .toArray(Articulated[]::new);
    Wrench[] scaled = new Wrench[size];
    Expr[] accelerations = new Expr[size];
    for (int b = size - 1; b >= 0; b--) {
      Body body = mechanism.body(b);
      Wrench unit = inertias[b].along(body);
      Expr inverse = graph.inversePivot(unit.along(body).plus(rotors[b]), body.coordinate());
      int freeAxis = body.revolute() && rotors[b].is(0) ? body.axis() : -1;
      Wrench product = unit.times(inverse);
      scaled[b] =
          new Wrench(
              product.force(),
              Vec3.of(i -> i == freeAxis ? graph.constant(1) : product.moment().get(i)));
      Expr spare = forces[b].minus(bias[b].along(body));
      accelerations[b] = spare.times(inverse);
      if (body.parent() >= 0) {
        inertias[body.parent()] =
            inertias[body.parent()].plus(
                inertias[b].freed(unit, scaled[b], freeAxis).toParent(body));
        bias[body.parent()] =
            bias[body.parent()].plus(bias[b].plus(scaled[b].times(spare)).toParent(body));
      }
    }
    Vec3[] angular = new Vec3[size];
    Vec3[] linear = new Vec3[size];
    for (int b = 0; b < size; b++) {
      Body body = mechanism.body(b);
      int parent = body.parent();
      Vec3 alpha = parent < 0 ? Vec3.zero(graph) : body.fromParent(angular[parent]);
      Vec3 a =
          parent < 0
              ? alpha
              : body.fromParent(linear[parent].plus(angular[parent].cross(body.offset())));
      accelerations[b] =
          accelerations[b].minus(scaled[b].moment().dot(alpha).plus(scaled[b].force().dot(a)));
      Vec3 driven = body.direction().times(accelerations[b]);
      angular[b] = body.revolute() ? alpha.plus(driven) : alpha;
      linear[b] = body.revolute() ? a : a.plus(driven);
    }
    return accelerations;
  }
}
