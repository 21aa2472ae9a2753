package gaitsmith.modeler.internal.mechanism;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Positions and orientations in the world. Successive turns about one axis add their angles, so a
 * planar robot comes out in absolute angles.
 */
public final class Kinematics {
  /** before · a turn about axis by angle. */
  private record Orientation(Mat3 before, int axis, Expr angle) {
    Mat3 matrix() {
      return before.times(Turn.by(axis, angle));
    }

    Vec3 apply(Vec3 vector) {
      return before.times(Turn.by(axis, angle).apply(vector));
    }
  }

  private final Mechanism mechanism;
  private final Graph graph;
  private final List<Orientation> orientations = new ArrayList<>();

  /** Works out every body's orientation. */
  public Kinematics(Mechanism mechanism) {
    this.mechanism = mechanism;
    graph = mechanism.graph();
    for (Body body : mechanism.bodies()) {
      Orientation parent = orientation(body.parent());
      if (body.turns().isEmpty()) {
        orientations.add(parent);
      } else if (body.turns().size() == 1 && body.axis() == parent.axis()) {
        orientations.add(
            new Orientation(parent.before(), parent.axis(), parent.angle().plus(body.value())));
      } else {
        Mat3 before = parent.matrix();
        for (Turn turn : body.turns().subList(0, body.turns().size() - 1)) {
          before = before.times(turn);
        }
        orientations.add(new Orientation(before, body.axis(), body.value()));
      }
    }
  }

  private Orientation orientation(int body) {
    return body < 0
        ? new Orientation(Mat3.identity(graph), 1, graph.zero())
        : orientations.get(body);
  }

  public Mat3 rotation(int body) {
    return orientation(body).matrix();
  }

  /** A vector of a body's frame, in world axes. */
  public Vec3 toWorld(int body, Vec3 vector) {
    return orientation(body).apply(vector);
  }

  /** A body's absolute angle about +y, in a planar robot. */
  public Expr angle(int body) {
    return orientation(body).angle();
  }

  /** From the parent's origin to a body's, in world axes. */
  public Vec3 segment(int body) {
    return toWorld(mechanism.body(body).parent(), mechanism.body(body).offset());
  }

  /** Summed from the tip inwards, so the base's translation comes last and cancels exactly. */
  public Vec3 position(Placement frame) {
    Vec3 position = toWorld(frame.body(), frame.position());
    for (int b = frame.body(); b >= 0; b = mechanism.body(b).parent()) {
      position = position.plus(segment(b));
    }
    return position;
  }

  /** ∂p/∂q, 3 × n: each joint's axis, crossed with the arm to the point if the joint turns. */
  public Expr[][] jacobian(Placement frame) {
    Expr[][] byJoint = graph.zeros(3, mechanism.size());
    Vec3 arm = toWorld(frame.body(), frame.position());
    for (int b = frame.body(); b >= 0; b = mechanism.body(b).parent()) {
      Vec3 axis = toWorld(b, mechanism.body(b).direction());
      Vec3 column = mechanism.body(b).revolute() ? axis.cross(arm) : axis;
      for (int i = 0; i < 3; i++) {
        byJoint[i][b] = column.get(i);
      }
      arm = arm.plus(segment(b));
    }
    return Arrays.stream(byJoint).map(mechanism::toCoordinates).toArray(Expr[][]::new);
  }

  /** Whether a frame turns about the world's y axis alone. */
  public boolean turnsInPlane(Placement frame) {
    Orientation orientation = orientation(frame.body());
    return orientation.axis() == 1 && orientation.before().equals(Mat3.identity(graph));
  }

  /** How far a frame's x axis has turned about +y. It does not wrap round in a planar chain. */
  public Expr pitch(Placement frame) {
    Vec3 forward = frame.rotation().column(0);
    if (turnsInPlane(frame)) {
      return angle(frame.body()).plus(graph.atan2(forward.z().negate(), forward.x()));
    }
    Vec3 turned = toWorld(frame.body(), forward);
    return graph.atan2(turned.z().negate(), turned.x());
  }

  /** The total mass times the centre of mass. */
  public Vec3 firstMoment() {
    Expr[] carried =
        mechanism.bodies().stream().map(body -> body.inertia().mass()).toArray(Expr[]::new);
    Vec3 sum = mechanism.grounded().moment();
    for (int b = mechanism.size() - 1; b >= 0; b--) {
      Body body = mechanism.body(b);
      sum = sum.plus(toWorld(b, body.inertia().moment())).plus(segment(b).times(carried[b]));
      if (body.parent() >= 0) {
        carried[body.parent()] = carried[body.parent()].plus(carried[b]);
      }
    }
    return sum;
  }

  /** The origin, for a robot without mass. */
  public Vec3 centreOfMass() {
    Expr mass = mechanism.mass();
    return mass.is(0) ? Vec3.zero(graph) : firstMoment().times(graph.constant(1).over(mass));
  }
}
