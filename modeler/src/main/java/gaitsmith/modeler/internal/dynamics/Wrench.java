package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.mechanism.Body;
import gaitsmith.modeler.internal.mechanism.Inertia;
import gaitsmith.modeler.internal.mechanism.Vec3;

/** A force, and its moment about a body's origin, in that body's axes. */
record Wrench(Vec3 force, Vec3 moment) {
  /** What a unit acceleration of a body's joint takes, with this inertia on it. */
  static Wrench toAccelerate(Body body, Inertia inertia) {
    Vec3 axis = body.direction();
    return body.revolute()
        ? new Wrench(axis.cross(inertia.moment()), inertia.tensor().times(axis))
        : new Wrench(axis.times(inertia.mass()), inertia.moment().cross(axis));
  }

  Wrench plus(Wrench other) {
    return new Wrench(force.plus(other.force), moment.plus(other.moment));
  }

  Wrench times(Expr factor) {
    return new Wrench(force.times(factor), moment.times(factor));
  }

  Wrench toParent(Body body) {
    Vec3 turned = body.toParent(force);
    return new Wrench(turned, body.toParent(moment).plus(body.offset().cross(turned)));
  }

  /** The part that the body's joint takes. */
  Expr along(Body body) {
    return body.direction().dot(body.revolute() ? moment : force);
  }
}
