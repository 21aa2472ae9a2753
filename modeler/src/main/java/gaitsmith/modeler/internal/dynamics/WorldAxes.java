package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Body;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mat3;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Placement;
import gaitsmith.modeler.internal.mechanism.Vec3;

/**
 * Each body's origin and joint axis in world axes, about one point. That point is where the robot
 * first turns or branches, so precision does not depend on how far it has walked.
 */
final class WorldAxes {
  /** The first body that turns or has several children, if all hang from it; else −1. */
  final int hub;

  /** The point, in the world: the hub's origin. */
  final Vec3 anchor;

  private final Mechanism mechanism;
  private final Kinematics kinematics;
  private final Vec3[] origins;

  WorldAxes(Mechanism mechanism, Kinematics kinematics) {
    this.mechanism = mechanism;
    this.kinematics = kinematics;
    Graph graph = mechanism.graph();
    hub = findHub(mechanism);
    anchor = kinematics.position(new Placement(hub, Mat3.identity(graph), Vec3.zero(graph)));
    origins = new Vec3[mechanism.size()];
    for (int b = hub; b >= 0; b--) {
      origins[b] = b == hub ? Vec3.zero(graph) : origins[b + 1].minus(kinematics.segment(b + 1));
    }
    for (int b = hub + 1; b < origins.length; b++) {
      origins[b] = origin(mechanism.body(b).parent()).plus(kinematics.segment(b));
    }
  }

  private static int findHub(Mechanism mechanism) {
    int last = -1;
    while ((last < 0 || !mechanism.body(last).revolute()) && childrenOf(mechanism, last) == 1) {
      last++;
    }
    return last;
  }

  private static long childrenOf(Mechanism mechanism, int body) {
    return mechanism.bodies().stream().filter(each -> each.parent() == body).count();
  }

  /** A body's origin, or the world's for −1. */
  Vec3 origin(int body) {
    return body < 0 ? Vec3.zero(mechanism.graph()).minus(anchor) : origins[body];
  }

  Vec3 direction(int body) {
    return kinematics.toWorld(body, mechanism.body(body).direction());
  }

  /** The motion that a unit rate of a body's joint gives it. */
  Spatial axis(int index) {
    Body body = mechanism.body(index);
    Vec3 direction = direction(index);
    return body.revolute()
        ? new Spatial(direction, origins[index].cross(direction))
        : new Spatial(Vec3.zero(mechanism.graph()), direction);
  }
}
