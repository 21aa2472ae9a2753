package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Body;
import gaitsmith.modeler.internal.mechanism.Inertia;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mat3;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Placement;
import gaitsmith.modeler.internal.mechanism.Vec3;
import gaitsmith.runtime.model.RobotState;
import java.util.function.BinaryOperator;

/**
 * Each body's joint axis, velocity and inertia in world axes, about one point. That point is where
 * the robot first turns or branches, so precision does not depend on how far it has walked.
 */
final class WorldMotion {
  /** The point, in the world. */
  final Vec3 anchor;

  final Vec3[] origins;
  final Spatial[] axes;

  /** Σ rate · axisRate, down a branch, is a body's acceleration while no joint accelerates. */
  final Spatial[] axisRates;

  final Spatial[] velocities;
  final Inertia[] inertias;

  private final Mechanism mechanism;

  /**
   * One pass down the tree.
   *
   * @param rates by body
   * @param gyro whether a floating base's three turns have the rates that a gyro reads. They are
   *     then one ball joint, whose axes are the root link's.
   */
  WorldMotion(Mechanism mechanism, Kinematics kinematics, Expr[] rates, boolean gyro) {
    this.mechanism = mechanism;
    Graph graph = mechanism.graph();
    int size = mechanism.size();
    origins = new Vec3[size];
    axes = new Spatial[size];
    axisRates = new Spatial[size];
    velocities = new Spatial[size];
    inertias = new Inertia[size];

    int trunk = lastOfTrunk();
    anchor = kinematics.position(new Placement(trunk, Mat3.identity(graph), Vec3.zero(graph)));
    for (int b = trunk; b >= 0; b--) {
      origins[b] = b == trunk ? Vec3.zero(graph) : origins[b + 1].minus(kinematics.segment(b + 1));
    }
    for (int b = 0; b < size; b++) {
      Body body = mechanism.body(b);
      int parent = body.parent();
      if (b > trunk) {
        origins[b] = (parent < 0 ? Vec3.zero(graph) : origins[parent]).plus(kinematics.segment(b));
      }
      boolean inBall = gyro && b >= RobotState.ANGULAR && b < RobotState.JOINTS;
      Vec3 direction =
          inBall
              ? kinematics.rotation(RobotState.JOINTS - 1).column(b - RobotState.ANGULAR)
              : kinematics.toWorld(b, body.direction());
      axes[b] =
          body.revolute()
              ? new Spatial(direction, origins[b].cross(direction))
              : new Spatial(Vec3.zero(graph), direction);
      axisRates[b] = velocity(inBall ? RobotState.ANGULAR - 1 : parent).crossMotion(axes[b]);
      velocities[b] = velocity(parent).plus(axes[b].times(rates[b]));
      inertias[b] = body.inertia().rotated(kinematics.rotation(b)).shifted(origins[b]);
    }
  }

  /** The first body that turns or has several children, if all hang from it; else −1. */
  private int lastOfTrunk() {
    int last = -1;
    while ((last < 0 || !mechanism.body(last).revolute()) && childrenOf(last) == 1) {
      last++;
    }
    return last;
  }

  private long childrenOf(int body) {
    return mechanism.bodies().stream().filter(each -> each.parent() == body).count();
  }

  /** A body's velocity, or the world's for −1. */
  Spatial velocity(int body) {
    return body < 0 ? Spatial.zero(mechanism.graph()) : velocities[body];
  }

  /** Replaces each body's value by the sum over its subtree. */
  <T> T[] sumSubtrees(T[] values, BinaryOperator<T> plus) {
    for (int b = mechanism.size() - 1; b >= 0; b--) {
      int parent = mechanism.body(b).parent();
      if (parent >= 0) {
        values[parent] = plus.apply(values[parent], values[b]);
      }
    }
    return values;
  }
}
