package gaitsmith.modeler.internal.mechanism;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Robot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Chooses each body's frame so that its joint turns about a coordinate axis and as many constants
 * as possible are zero, then lumps the inertias into base parameters.
 */
final class MechanismBuilder {
  private final Robot robot;
  private final Scope parameters;
  private final Graph graph;
  private final Expr[] q;
  private final List<Body> bodies = new ArrayList<>();
  private final Map<String, Placement> links = new LinkedHashMap<>();
  private Inertia grounded;

  MechanismBuilder(Robot robot, Scope parameters) {
    this.robot = robot;
    this.parameters = parameters;
    graph = parameters.graph();
    q = graph.inputs("q", robot.coordinates().size());
    grounded = Inertia.none(graph);
  }

  Mechanism build() {
    Placement root = new Placement(-1, Mat3.identity(graph), Vec3.zero(graph));
    for (String name : robot.base().coordinates()) {
      int axis =
          List.of("base_x", "base_y", "base_z", "base_roll", "base_pitch", "base_yaw")
              .indexOf(name);
      root = attach(root, axis >= 3, Vec3.along(axis, graph.constant(1)), robot.drive(name));
    }
    int baseBodies = bodies.size();
    place(robot.tree().root(), root);
    for (Joint joint : robot.tree().joints()) {
      Placement frame =
          Objects.requireNonNull(links.get(joint.parent()))
              .moved(vector(joint.origin()), Mat3.rollPitchYaw(graph, joint.rpy()));
      if (joint.moves()) {
        Robot.Drive drive = robot.drive(joint.name());
        frame =
            attach(
                frame,
                joint.type() == Joint.Type.REVOLUTE,
                Vec3.constant(graph, joint.axis()),
                new Robot.Drive(
                    drive.coordinate(),
                    drive.multiplier(),
                    drive.offset() - joint.mechanics().reference()));
      }
      place(robot.tree().link(joint.child()), frame);
    }
    // A floating base's bodies are cheaper left empty.
    for (int b = bodies.size() - 1; b >= (robot.base() == Base.FLOATING ? baseBodies : 0); b--) {
      if (bodies.get(b).revolute()) {
        regroup(b);
      }
    }
    return new Mechanism(graph, q, List.copyOf(bodies), grounded, links);
  }

  private Vec3 vector(List<Formula> formulas) {
    return Vec3.of(i -> parameters.translate(formulas.get(i)));
  }

  /** The child's frame, for a joint whose frame and axis are given. */
  private Placement attach(Placement joint, boolean revolute, Vec3 axis, Robot.Drive drive) {
    if (drive.isHeld()) {
      return revolute
          ? joint.moved(Vec3.zero(graph), Mat3.about(axis, drive.offset()))
          : joint.moved(axis.times(drive.offset()), Mat3.identity(graph));
    }
    Vec3 direction = Vec3.of(i -> Mat3.rounded(joint.rotation().times(axis).get(i)));
    if (revolute) {
      return attachRevolute(joint, direction, drive);
    }
    Expr travel = q[drive.coordinate()].times(drive.multiplier()).plus(drive.offset());
    bodies.add(
        new Body(
            joint.body(),
            false,
            direction,
            drive.coordinate(),
            drive.multiplier(),
            travel,
            joint.position(),
            List.of(),
            Inertia.none(graph)));
    return new Placement(bodies.size() - 1, joint.rotation(), Vec3.zero(graph));
  }

  private Placement attachRevolute(Placement joint, Vec3 direction, Robot.Drive drive) {
    int axis =
        IntStream.range(0, 3)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(direction.get(i).value())))
            .orElseThrow();
    double sign = Math.signum(direction.get(axis).value());
    List<Turn> turns = tilt(axis, direction.times(sign));
    Mat3 frame = Mat3.identity(graph);
    for (Turn turn : turns) {
      frame = frame.times(turn);
    }
    // A constant turn about the joint's own axis costs one addition, and lines the body's axes up
    // with the link's, in which the next offsets and axes are usually sparse.
    double twist = twist(axis, frame.transposed().times(joint.rotation()));
    Mat3 rotation =
        frame
            .times(Turn.by(axis, graph.constant(twist)))
            .transposed()
            .times(joint.rotation())
            .rounded();
    // The frame may sit anywhere on the axis: put it where that part of the offset is zero.
    Vec3 slide = turns.isEmpty() ? Vec3.along(axis, joint.position().get(axis)) : Vec3.zero(graph);
    double multiplier = sign * drive.multiplier();
    Expr angle = q[drive.coordinate()].times(multiplier).plus(sign * drive.offset() + twist);
    turns.add(Turn.by(axis, angle));
    bodies.add(
        new Body(
            joint.body(),
            true,
            Vec3.along(axis, graph.constant(1)),
            drive.coordinate(),
            multiplier,
            angle,
            joint.position().minus(slide),
            List.copyOf(turns),
            Inertia.none(graph)));
    return new Placement(bodies.size() - 1, rotation, slide);
  }

  /** At most two constant turns, which take a coordinate axis onto a direction near it. */
  private List<Turn> tilt(int axis, Vec3 direction) {
    double first = direction.get(axis + 1).value();
    double second = direction.get(axis + 2).value();
    double along = direction.get(axis).value();
    double level = StrictMath.hypot(first, along);
    List<Turn> turns = new ArrayList<>();
    if (first != 0) {
      turns.add(
          new Turn((axis + 2) % 3, graph.constant(along / level), graph.constant(first / level)));
    }
    if (second != 0) {
      turns.add(new Turn((axis + 1) % 3, graph.constant(level), graph.constant(-second)));
    }
    return turns;
  }

  /** The least turn about an axis that lines the other two up with a rotation's, if one does. */
  private static double twist(int axis, Mat3 rotation) {
    for (int j = 0; j < 3; j++) {
      if (Mat3.rounded(rotation.get(axis, j)).is(0)) {
        double angle =
            StrictMath.atan2(rotation.get(axis + 2, j).value(), rotation.get(axis + 1, j).value());
        return Mat3.rounded(
                rotation.get(0, 0).graph().constant(Math.IEEEremainder(angle, Math.PI / 2)))
            .value();
      }
    }
    return 0;
  }

  private void place(Link link, Placement placement) {
    links.put(link.name(), placement);
    Expr[] given = link.inertia().stream().map(parameters::translate).toArray(Expr[]::new);
    Mat3 tensor = Mat3.symmetric((i, j) -> given[i == j ? i : 2 + i + j]);
    Placement centre = placement.moved(vector(link.centre()), Mat3.rollPitchYaw(graph, link.rpy()));
    Inertia inertia = new Inertia(parameters.translate(link.mass()), Vec3.zero(graph), tensor);
    load(placement.body(), inertia.rotated(centre.rotation()).shifted(centre.position()));
  }

  private void load(int body, Inertia inertia) {
    if (body < 0) {
      grounded = grounded.plus(inertia);
    } else {
      bodies.set(body, bodies.get(body).withInertia(bodies.get(body).inertia().plus(inertia)));
    }
  }

  /**
   * Gives the parent the part of a body's inertia that turning the joint does not change: its mass,
   * its moment along the axis, and equal inertias across it (Gautier and Khalil, 1990).
   */
  private void regroup(int index) {
    Body body = bodies.get(index);
    int axis = body.axis();
    Inertia own = body.inertia();
    Expr across = own.tensor().get(axis + 2, axis + 2);
    Inertia symmetric =
        new Inertia(
            own.mass(),
            Vec3.along(axis, own.moment().get(axis)),
            Mat3.of((i, j) -> i == j && i != axis ? across : graph.zero()));
    bodies.set(
        index,
        body.withInertia(
            new Inertia(
                graph.zero(),
                own.moment().minus(symmetric.moment()),
                Mat3.of((i, j) -> own.tensor().get(i, j).minus(symmetric.tensor().get(i, j))))));
    load(body.parent(), body.toParent(symmetric));
  }
}
