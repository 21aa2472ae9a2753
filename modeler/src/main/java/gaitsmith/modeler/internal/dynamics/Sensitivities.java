package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Body;
import gaitsmith.modeler.internal.mechanism.Inertia;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mat3;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Vec3;
import java.util.Arrays;
import java.util.function.BinaryOperator;

/**
 * The Christoffel matrix (Echeandia and Wensing, 2021) and the derivative of inverse dynamics in q
 * (Singh, Russell and Wensing, 2022), by joint. Both cost a few dot products for each pair of
 * joints on one branch, given each subtree's inertia I, its rate İ and its momentum h in world
 * axes.
 */
final class Sensitivities {
  /** ∂τ/∂q and ∂τ/∂v. */
  record Derivatives(Expr[][] byPosition, Expr[][] byVelocity) {}

  /**
   * A subtree's sums. Twice the papers' B is the map x ↦ İ x + x ×* h, in which x's linear part
   * cancels. What is left is (ω, v) ↦ (spin ω, ω × drift), with twice the linear momentum as the
   * drift.
   */
  private record Subtree(Inertia inertia, Mat3 spin, Vec3 drift) {
    Subtree plus(Subtree other) {
      return new Subtree(
          inertia.plus(other.inertia), spin.plus(other.spin), drift.plus(other.drift));
    }

    Spatial twiceB(Spatial x) {
      return new Spatial(spin.times(x.angular()), x.angular().cross(drift));
    }

    /** Its linear part is zero. */
    Vec3 twiceBTransposed(Spatial x) {
      return Vec3.of(i -> spin.column(i).dot(x.angular())).plus(drift.cross(x.linear()));
    }
  }

  private final Mechanism mechanism;
  private final Graph graph;
  private final int size;
  private final Expr[] rates;
  private final Spatial[] axes;
  private final Spatial[] axisRates;
  private final Spatial[] velocities;
  private final Inertia[] inertias;
  private final Spatial[] momenta;
  private final Subtree[] subtrees;

  Sensitivities(Mechanism mechanism, Kinematics kinematics, Expr[] rates) {
    this.mechanism = mechanism;
    graph = mechanism.graph();
    size = mechanism.size();
    WorldAxes world = new WorldAxes(mechanism, kinematics);
    // Sliding the whole robot at a steady speed changes no force.
    this.rates = rates.clone();
    Arrays.fill(this.rates, 0, Math.max(0, world.hub), graph.zero());
    axes = new Spatial[size];
    axisRates = new Spatial[size];
    velocities = new Spatial[size];
    inertias = new Inertia[size];
    momenta = new Spatial[size];
    subtrees = new Subtree[size];
    for (int b = 0; b < size; b++) {
      Body body = mechanism.body(b);
      axes[b] = world.axis(b);
      axisRates[b] = velocity(body.parent()).crossMotion(axes[b]);
      velocities[b] = velocity(body.parent()).plus(axes[b].times(this.rates[b]));
      inertias[b] = body.inertia().rotated(kinematics.rotation(b)).shifted(world.origin(b));
      momenta[b] = Spatial.product(inertias[b], velocities[b]);
      subtrees[b] = new Subtree(inertias[b], spinOf(b), momenta[b].linear().times(2));
    }
    sumSubtrees(subtrees, Subtree::plus);
  }

  /** A body's velocity, or the world's for −1. */
  private Spatial velocity(int body) {
    return body < 0 ? Spatial.zero(graph) : velocities[body];
  }

  /** Replaces each body's value by the sum over its subtree. */
  private <T> void sumSubtrees(T[] values, BinaryOperator<T> plus) {
    for (int b = size - 1; b >= 0; b--) {
      int parent = mechanism.body(b).parent();
      if (parent >= 0) {
        values[parent] = plus.apply(values[parent], values[b]);
      }
    }
  }

  /** The angular block of İ = v ×* I − I v ×, less the cross product with the angular momentum. */
  private Mat3 spinOf(int body) {
    Vec3 omega = velocities[body].angular();
    Vec3 v = velocities[body].linear();
    Vec3 h = inertias[body].moment();
    Mat3 tensor = inertias[body].tensor();
    Mat3 half =
        Mat3.of((i, j) -> omega.cross(tensor.column(j)).get(i).minus(v.get(i).times(h.get(j))));
    return Mat3.of(
        (i, j) -> {
          if (i == j) {
            return half.get(i, i).plus(v.dot(h)).times(2);
          }
          Expr rate = half.get(i, j).plus(half.get(j, i));
          Expr momentum = momenta[body].angular().get(3 - i - j);
          return j == (i + 1) % 3 ? rate.plus(momentum) : rate.minus(momentum);
        });
  }

  /** C. */
  Expr[][] coriolis() {
    Expr[][] matrix = graph.zeros(size, size);
    for (int j = 0; j < size; j++) {
      addCoriolis(j, 1, matrix);
    }
    return matrix;
  }

  /** Fills in a multiple of C, between a joint and those that carry it. */
  private void addCoriolis(int j, double multiple, Expr[][] matrix) {
    Expr whole = graph.constant(multiple);
    Expr half = graph.constant(multiple / 2);
    Subtree below = subtrees[j];
    Spatial column =
        Spatial.product(below.inertia(), axisRates[j].times(whole))
            .plus(below.twiceB(axes[j]).times(half));
    Spatial byAxisRate = Spatial.product(below.inertia(), axes[j]).times(whole);
    Vec3 byAxis = below.twiceBTransposed(axes[j]).times(half);
    for (int i = j; i >= 0; i = mechanism.body(i).parent()) {
      matrix[j][i] = axisRates[i].dot(byAxisRate).plus(axes[i].angular().dot(byAxis));
      matrix[i][j] = axes[i].dot(column);
    }
  }

  /** At the given joint accelerations. Since C is linear in v and symmetric in it, ∂τ/∂v = 2 C. */
  Derivatives derivatives(Expr[] accelerations, Expr gravity) {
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
          Spatial.product(inertias[b], moving[b]).plus(velocities[b].crossForce(momenta[b]));
    }
    sumSubtrees(forces, Spatial::plus);
    Expr[][] byPosition = graph.zeros(size, size);
    Expr[][] byVelocity = graph.zeros(size, size);
    for (int j = 0; j < size; j++) {
      Subtree below = subtrees[j];
      Spatial column =
          below
              .twiceB(axisRates[j])
              .plus(Spatial.product(below.inertia(), axisAccelerations[j]))
              .plus(axes[j].crossForce(forces[j]));
      Spatial byAxisAcceleration = Spatial.product(below.inertia(), axes[j]);
      Vec3 byAxisRate = below.twiceBTransposed(axes[j]);
      for (int i = j; i >= 0; i = mechanism.body(i).parent()) {
        byPosition[j][i] =
            axisAccelerations[i]
                .dot(byAxisAcceleration)
                .plus(axisRates[i].angular().dot(byAxisRate));
        byPosition[i][j] = axes[i].dot(column);
      }
      addCoriolis(j, 2, byVelocity);
    }
    return new Derivatives(byPosition, byVelocity);
  }
}
