package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Inertia;
import gaitsmith.modeler.internal.mechanism.Vec3;

/** A motion or a force in world axes, about one fixed point (Featherstone's spatial vector). */
record Spatial(Vec3 angular, Vec3 linear) {
  static Spatial zero(Graph graph) {
    return new Spatial(Vec3.zero(graph), Vec3.zero(graph));
  }

  /** The momentum or the force of an inertia under a motion. */
  static Spatial product(Inertia inertia, Spatial motion) {
    return new Spatial(
        inertia.tensor().times(motion.angular).plus(inertia.moment().cross(motion.linear)),
        motion.linear.times(inertia.mass()).minus(inertia.moment().cross(motion.angular)));
  }

  Spatial plus(Spatial other) {
    return new Spatial(angular.plus(other.angular), linear.plus(other.linear));
  }

  Spatial minus(Spatial other) {
    return new Spatial(angular.minus(other.angular), linear.minus(other.linear));
  }

  Spatial times(Expr factor) {
    return new Spatial(angular.times(factor), linear.times(factor));
  }

  Expr dot(Spatial other) {
    return angular.dot(other.angular).plus(linear.dot(other.linear));
  }

  /** The rate of a motion that this velocity carries along. */
  Spatial crossMotion(Spatial motion) {
    return new Spatial(
        angular.cross(motion.angular),
        angular.cross(motion.linear).plus(linear.cross(motion.angular)));
  }

  /** The rate of a force that this velocity carries along. */
  Spatial crossForce(Spatial force) {
    return new Spatial(
        angular.cross(force.angular).plus(linear.cross(force.linear)), angular.cross(force.linear));
  }

  /** This force's moment about another point. */
  Vec3 momentAbout(Vec3 point) {
    return angular.minus(point.cross(linear));
  }
}
