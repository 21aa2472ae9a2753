package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Body;
import gaitsmith.modeler.internal.mechanism.Inertia;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mat3;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Vec3;
import java.util.function.BinaryOperator;

/**
 * The Christoffel matrix (Echeandia and Wensing, 2021) and the derivative of inverse dynamics in q
 * (Singh, Russell and Wensing, 2022), by joint. Both cost a few dot products for each pair of
 * joints on one branch, given each subtree's inertia I, its rate İ and its momentum h in world
 * axes.
 */
final class Sensitivities {
  /** A subtree's sums. Twice the papers' B is the map x ↦ İ x + x ×* h. */
  private record Subtree(Inertia inertia, Inertia rate, Spatial momentum) {
    Subtree plus(Subtree other) {
      return new Subtree(
          inertia.plus(other.inertia), rate.plus(other.rate), momentum.plus(other.momentum));
    }

    Spatial twiceB(Spatial x) {
      return Spatial.product(rate, x).plus(x.crossForce(momentum));
    }

    Spatial twiceBTransposed(Spatial x) {
      return Spatial.product(rate, x).minus(x.crossForce(momentum));
    }
  }

  private final Mechanism mechanism;
  private final Graph graph;
  private final int size;
  private final Expr[] rates;
  private final Spatial[] axes;
  private final Spatial[] axisRates;
  private final Spatial[] velocities;
  private final Subtree[] own;
  private final Subtree[] subtrees;

  Sensitivities(Mechanism mechanism, Kinematics kinematics, Expr[] rates) {
    this.mechanism = mechanism;
    this.rates = rates;
    graph = mechanism.graph();
    size = mechanism.size();
    WorldAxes world = new WorldAxes(mechanism, kinematics);
    axes = new Spatial[size];
    axisRates = new Spatial[size];
    velocities = new Spatial[size];
    own = new Subtree[size];
    for (int b = 0; b < size; b++) {
      Body body = mechanism.body(b);
      axes[b] = world.axis(b);
      axisRates[b] = velocity(body.parent()).crossMotion(axes[b]);
      velocities[b] = velocity(body.parent()).plus(axes[b].times(rates[b]));
      Inertia inertia = body.inertia().rotated(kinematics.rotation(b)).shifted(world.origin(b));
      own[b] =
          new Subtree(
              inertia, rateOf(inertia, velocities[b]), Spatial.product(inertia, velocities[b]));
    }
    subtrees = sumSubtrees(own.clone(), Subtree::plus);
  }

  /** A body's velocity, or the world's for −1. */
  private Spatial velocity(int body) {
    return body < 0 ? Spatial.zero(graph) : velocities[body];
  }

  /** Replaces each body's value by the sum over its subtree. */
  private <T> T[] sumSubtrees(T[] values, BinaryOperator<T> plus) {
    for (int b = size - 1; b >= 0; b--) {
      int parent = mechanism.body(b).parent();
      if (parent >= 0) {
        values[parent] = plus.apply(values[parent], values[b]);
      }
    }
    return values;
  }

  /** İ = v ×* I − I v ×, which has the form of an inertia without mass. */
  private Inertia rateOf(Inertia inertia, Spatial velocity) {
    Vec3 omega = velocity.angular();
    Vec3 v = velocity.linear();
    Vec3 h = inertia.moment();
    Mat3 half =
        Mat3.of(
            (i, j) ->
                omega.cross(inertia.tensor().column(j)).get(i).minus(v.get(i).times(h.get(j))));
    Expr trace = v.dot(h);
    return new Inertia(
        graph.zero(),
        v.times(inertia.mass()).plus(omega.cross(h)),
        Mat3.symmetric(
            (i, j) ->
                i == j
                    ? half.get(i, i).plus(trace).times(2)
                    : half.get(i, j).plus(half.get(j, i))));
  }

  /** C. */
  Expr[][] coriolis() {
    Expr[][] matrix = graph.zeros(size, size);
    Expr half = graph.constant(0.5);
    for (int j = 0; j < size; j++) {
      Subtree below = subtrees[j];
      Spatial column =
          Spatial.product(below.inertia(), axisRates[j]).plus(below.twiceB(axes[j]).times(half));
      Spatial byAxisRate = Spatial.product(below.inertia(), axes[j]);
      Spatial byAxis = below.twiceBTransposed(axes[j]).times(half);
      for (int i = j; i >= 0; i = mechanism.body(i).parent()) {
        matrix[j][i] = axisRates[i].dot(byAxisRate).plus(axes[i].dot(byAxis));
        matrix[i][j] = axes[i].dot(column);
      }
    }
    return matrix;
  }

  /** ∂τ/∂q at the given joint accelerations. */
  Expr[][] stiffness(Expr[] accelerations, Expr gravity) {
    Spatial[] moving = new Spatial[size];
    Spatial[] axisAccelerations = new Spatial[size];
    Spatial[] forces = new Spatial[size];
    for (int b = 0; b < size; b++) {
      int parent = mechanism.body(b).parent();
      Spatial carried =
          parent < 0 ? new Spatial(Vec3.zero(graph), Vec3.along(2, gravity)) : moving[parent];
      Spatial velocity = velocity(parent);
      axisAccelerations[b] = carried.crossMotion(axes[b]).plus(velocity.crossMotion(axisRates[b]));
      moving[b] = carried.plus(axes[b].times(accelerations[b])).plus(axisRates[b].times(rates[b]));
      forces[b] =
          Spatial.product(own[b].inertia(), moving[b])
              .plus(velocities[b].crossForce(own[b].momentum()));
    }
    sumSubtrees(forces, Spatial::plus);
    Expr[][] matrix = graph.zeros(size, size);
    for (int j = 0; j < size; j++) {
      Subtree below = subtrees[j];
      Spatial column =
          below
              .twiceB(axisRates[j])
              .plus(Spatial.product(below.inertia(), axisAccelerations[j]))
              .plus(axes[j].crossForce(forces[j]));
      Spatial byAxisAcceleration = Spatial.product(below.inertia(), axes[j]);
      Spatial byAxisRate = below.twiceBTransposed(axes[j]);
      for (int i = j; i >= 0; i = mechanism.body(i).parent()) {
        matrix[j][i] =
            axisAccelerations[i].dot(byAxisAcceleration).plus(axisRates[i].dot(byAxisRate));
        matrix[i][j] = axes[i].dot(column);
      }
    }
    return matrix;
  }
}
