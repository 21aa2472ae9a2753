package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Body;
import gaitsmith.modeler.internal.mechanism.Inertia;
import gaitsmith.modeler.internal.mechanism.Mat3;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Vec3;

/**
 * The recursive Newton–Euler and composite-body algorithms, traced on the graph in each body's own
 * frame. They suit any tree; {@link Lagrange} gives shorter equations for a small planar one.
 */
final class Recursion implements JointDynamics {
  /** A body's angular velocity and acceleration, and its origin's acceleration. */
  record Motion(Vec3 omega, Vec3 alpha, Vec3 acceleration) {
    /** U = [α]× + [ω]×², so that a point at r accelerates at a + U r. */
    Mat3 tensor() {
      return Mat3.of(
          (i, j) -> {
            if (i == j) {
              return omega.get(i + 1).squared().plus(omega.get(i + 2).squared()).negate();
            }
            Expr product = omega.get(i).times(omega.get(j));
            Expr turning = alpha.get(3 - i - j);
            return j == (i + 1) % 3 ? product.minus(turning) : product.plus(turning);
          });
    }

    /** The acceleration of a point of the body. */
    Vec3 at(Vec3 point) {
      return acceleration.plus(tensor().times(point));
    }
  }

  /** Each body's motion, and the wrench that this takes, gravity included. */
  record Descent(Motion[] motions, Wrench[] wrenches) {}

  private final Mechanism mechanism;
  private final Graph graph;

  Recursion(Mechanism mechanism) {
    this.mechanism = mechanism;
    graph = mechanism.graph();
  }

  /** The pass from the root to the tips. */
  Descent descend(Expr[] v, Expr[] a, Expr gravity) {
    Motion[] motions = new Motion[mechanism.size()];
    Wrench[] wrenches = new Wrench[mechanism.size()];
    Motion world = new Motion(Vec3.zero(graph), Vec3.zero(graph), Vec3.along(2, gravity));
    for (int b = 0; b < mechanism.size(); b++) {
      Body body = mechanism.body(b);
      motions[b] = motion(body, body.parent() < 0 ? world : motions[body.parent()], v[b], a[b]);
      wrenches[b] = inertialWrench(body.inertia(), motions[b]);
    }
    return new Descent(motions, wrenches);
  }

  @Override
  public Expr[] inverseDynamics(Expr[] v, Expr[] a, Expr gravity) {
    return ascend(descend(v, a, gravity).wrenches());
  }

  /** The pass back, which replaces each wrench by its subtree's, and gives the joints' forces. */
  Expr[] ascend(Wrench[] wrenches) {
    Expr[] tau = new Expr[mechanism.size()];
    for (int b = mechanism.size() - 1; b >= 0; b--) {
      Body body = mechanism.body(b);
      tau[b] = wrenches[b].along(body);
      if (body.parent() >= 0) {
        wrenches[body.parent()] = wrenches[body.parent()].plus(wrenches[b].toParent(body));
      }
    }
    return tau;
  }

  private static Motion motion(Body body, Motion parent, Expr rate, Expr acceleration) {
    Vec3 carried = body.fromParent(parent.at(body.offset()));
    Vec3 omega = body.fromParent(parent.omega());
    Vec3 alpha = body.fromParent(parent.alpha());
    Vec3 relative = body.direction().times(rate);
    Vec3 driven = body.direction().times(acceleration);
    if (!body.revolute()) {
      return new Motion(omega, alpha, carried.plus(driven).plus(omega.cross(relative.times(2))));
    }
    // A floating base's ball joint is carried by nothing that turns.
    Vec3 turning = body.turns().isEmpty() ? alpha : alpha.plus(omega.cross(relative));
    return new Motion(omega.plus(relative), turning.plus(driven), carried);
  }

  /** f = m a + U h and n = I α + ω × I ω + h × a, the latter reusing U's entries (Khalil). */
  private static Wrench inertialWrench(Inertia inertia, Motion motion) {
    Mat3 u = motion.tensor();
    Mat3 tensor = inertia.tensor();
    Vec3 omega = motion.omega();
    Vec3 euler =
        Vec3.of(
            i -> {
              int j = i + 1;
              int k = i + 2;
              return tensor
                  .get(i, i)
                  .times(motion.alpha().get(i))
                  .plus(
                      tensor
                          .get(k, k)
                          .minus(tensor.get(j, j))
                          .times(omega.get(j).times(omega.get(k))))
                  .plus(tensor.get(i, k).times(u.get(j, i)))
                  .minus(tensor.get(i, j).times(u.get(k, i)))
                  .plus(
                      tensor.get(j, k).times(omega.get(j).squared().minus(omega.get(k).squared())));
            });
    return new Wrench(
        motion.acceleration().times(inertia.mass()).plus(u.times(inertia.moment())),
        euler.plus(inertia.moment().cross(motion.acceleration())));
  }

  @Override
  public Expr[][] massMatrix() {
    Expr[][] mass = graph.zeros(mechanism.size(), mechanism.size());
    Inertia[] composite = mechanism.bodies().stream().map(Body::inertia).toArray(Inertia[]::new);
    for (int b = mechanism.size() - 1; b >= 0; b--) {
      Wrench wrench = Wrench.toAccelerate(mechanism.body(b), composite[b]);
      for (int above = b; above >= 0; above = mechanism.body(above).parent()) {
        mass[b][above] = wrench.along(mechanism.body(above));
        wrench = wrench.toParent(mechanism.body(above));
      }
      // Code is emitted in the order it is made, so this keeps each inertia next to its column.
      addToParent(b, composite);
    }
    return mass;
  }

  /** The inertia of each body's subtree. */
  Inertia[] composites() {
    Inertia[] composite = mechanism.bodies().stream().map(Body::inertia).toArray(Inertia[]::new);
    for (int b = mechanism.size() - 1; b >= 0; b--) {
      addToParent(b, composite);
    }
    return composite;
  }

  private void addToParent(int index, Inertia[] composite) {
    Body body = mechanism.body(index);
    if (body.parent() >= 0) {
      composite[body.parent()] = composite[body.parent()].plus(body.toParent(composite[index]));
    }
  }
}
