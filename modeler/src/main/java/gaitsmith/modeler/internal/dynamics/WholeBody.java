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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The rigid bodies' D and C v + G, and the rows of frames, the centre of mass and the momentum. All
 * come from {@link Recursion}'s passes in the bodies' own axes, where most constants are zero.
 * Column j of the momentum matrix is the wrench that gives D its column j, carried on to the world
 * (Wensing and Orin, 2016), and its vertical force times g is G.
 */
public final class WholeBody {
  /** From this mean depth D is shorter in world axes, where an entry costs one dot product. */
  private static final double DEEP = 20;

  private final Mechanism mechanism;
  private final Kinematics kinematics;
  private final Graph graph;
  private final int size;
  private final boolean deep;
  private final Expr[] rates;
  private final Expr[][] mass;
  private final Inertia[] composites;
  private final WorldAxes world;
  private final Spatial[] momentumColumns;

  /** While no joint accelerates, and without gravity: the motions, C v, and the force on all. */
  private final Recursion.Motion[] motions;

  private final Expr[] coriolis;
  private final Spatial totalForce;

  /** Derives in the given velocities. */
  public WholeBody(Mechanism mechanism, Kinematics kinematics, Expr[] velocity) {
    this.mechanism = mechanism;
    this.kinematics = kinematics;
    graph = mechanism.graph();
    size = mechanism.size();
    deep = isDeep(mechanism);
    rates = mechanism.toJoints(velocity);
    world = new WorldAxes(mechanism, kinematics);
    Recursion recursion = new Recursion(mechanism);
    mass = deep ? graph.zeros(size, size) : recursion.massMatrix();
    composites = recursion.composites();
    momentumColumns = new Spatial[size];
    Arrays.setAll(momentumColumns, this::momentumColumn);
    Recursion.Descent descent = recursion.descend(rates, graph.zeros(size), graph.zero());
    motions = descent.motions();
    coriolis = recursion.ascend(descent.wrenches());
    totalForce =
        IntStream.range(0, size)
            .filter(this::isTop)
            .mapToObj(b -> inWorld(b, descent.wrenches()[b]))
            .reduce(Spatial.zero(graph), Spatial::plus);
  }

  static boolean isDeep(Mechanism mechanism) {
    return mechanism.meanDepth() > DEEP;
  }

  /** Whether a body is the hub or, without one, a root. Whatever carries it only slides. */
  private boolean isTop(int body) {
    return world.hub < 0 ? mechanism.body(body).parent() < 0 : body == world.hub;
  }

  private Vec3 toWorld(int body, Vec3 vector) {
    return isTop(body) ? mechanism.body(body).toParent(vector) : kinematics.toWorld(body, vector);
  }

  private Spatial inWorld(int body, Wrench wrench) {
    Vec3 force = toWorld(body, wrench.force());
    return new Spatial(toWorld(body, wrench.moment()).plus(world.origin(body).cross(force)), force);
  }

  private Spatial momentumColumn(int index) {
    Body body = mechanism.body(index);
    if (index < world.hub) {
      return new Spatial(
          firstMoment(index).cross(body.direction()),
          body.direction().times(composites[index].mass()));
    }
    Wrench wrench = Wrench.toAccelerate(body, composites[index]);
    int at = index;
    while (!deep && !isTop(at)) {
      wrench = wrench.toParent(mechanism.body(at));
      at = mechanism.body(at).parent();
    }
    return inWorld(at, wrench);
  }

  /** Mass times centre, from the anchor, of the subtree of a top body or of one that carries it. */
  private Vec3 firstMoment(int body) {
    Inertia inertia = isTop(body) ? composites[body] : mechanism.body(body).inertia();
    Vec3 moment = toWorld(body, inertia.moment()).plus(world.origin(body).times(inertia.mass()));
    return isTop(body) ? moment : moment.plus(firstMoment(body + 1));
  }

  /** D. */
  public Expr[][] massMatrix() {
    Expr[][] whole = graph.zeros(size, size);
    Spatial[] axes = IntStream.range(0, size).mapToObj(world::axis).toArray(Spatial[]::new);
    for (int j = 0; j < size; j++) {
      for (int i = j; i >= 0; i = mechanism.body(i).parent()) {
        whole[j][i] = deep ? axes[i].dot(momentumColumns[j]) : mass[j][i];
        whole[i][j] = whole[j][i];
      }
    }
    return mechanism.toCoordinates(whole);
  }

  /** C v + G. */
  public Expr[] biasForce(Expr gravity) {
    Expr[] forces = new Expr[size];
    Arrays.setAll(forces, b -> coriolis[b].plus(gravity.times(momentumColumns[b].linear().z())));
    return mechanism.toCoordinates(forces);
  }

  /** D a + C v + G, by one pass down the tree and one back. */
  public Expr[] inverseDynamics(Expr[] acceleration, Expr gravity) {
    return mechanism.toCoordinates(
        new Recursion(mechanism).inverseDynamics(rates, mechanism.toJoints(acceleration), gravity));
  }

  /** R, from a frame's axes to the world's. */
  public Mat3 rotation(Placement frame) {
    return kinematics.rotation(frame.body()).times(frame.rotation());
  }

  /** The position of a frame's origin. */
  public List<Row> position(Placement frame) {
    int body = frame.body();
    Vec3 point = world.origin(body).plus(kinematics.toWorld(body, frame.position()));
    return rows(
        world.anchor.plus(point),
        aboveOnly(
            body,
            b ->
                mechanism.body(b).revolute()
                    ? world.direction(b).cross(point.minus(world.origin(b)))
                    : world.direction(b)),
        kinematics.toWorld(body, motion(body).at(frame.position())));
  }

  /** A body's angular velocity. These rows have no value. */
  public List<Row> turning(int body) {
    return rows(
        Vec3.zero(graph),
        aboveOnly(body, b -> world.axis(b).angular()),
        kinematics.toWorld(body, motion(body).alpha()));
  }

  /** One of a frame's axes, in the world. */
  public List<Row> axis(Placement frame, int axis) {
    Vec3 direction = rotation(frame).column(axis);
    Vec3 own = motion(frame.body()).tensor().times(frame.rotation().column(axis));
    return rows(
        direction,
        aboveOnly(frame.body(), b -> world.axis(b).angular().cross(direction)),
        kinematics.toWorld(frame.body(), own));
  }

  private Recursion.Motion motion(int body) {
    Vec3 zero = Vec3.zero(graph);
    return body < 0 ? new Recursion.Motion(zero, zero, zero) : motions[body];
  }

  /** The centre of mass, which is at the origin for a robot without mass. */
  public List<Row> centreOfMass() {
    Expr perMass = perMass();
    return rows(
        mechanism.mass().is(0) ? Vec3.zero(graph) : world.anchor.plus(centre()),
        rateOf(b -> momentumColumns[b].linear()).times(perMass),
        b -> momentumColumns[b].linear().times(perMass),
        totalForce.linear().times(perMass));
  }

  /** The linear momentum, then the angular momentum about the centre of mass. */
  public List<Row> momentum() {
    Vec3 centre = centre();
    IntFunction<Vec3> linear = b -> momentumColumns[b].linear();
    IntFunction<Vec3> angular = b -> momentumColumns[b].momentAbout(centre);
    List<Row> rows = new ArrayList<>();
    rows.addAll(rows(rateOf(linear), linear, totalForce.linear()));
    rows.addAll(rows(rateOf(angular), angular, totalForce.momentAbout(centre)));
    return rows;
  }

  private Expr perMass() {
    return mechanism.mass().is(0) ? graph.zero() : graph.constant(1).over(mechanism.mass());
  }

  /** The centre of mass, from the anchor. */
  private Vec3 centre() {
    Inertia grounded = mechanism.grounded();
    return IntStream.range(0, size)
        .filter(b -> mechanism.body(b).parent() < 0)
        .mapToObj(this::firstMoment)
        .reduce(grounded.moment().minus(world.anchor.times(grounded.mass())), Vec3::plus)
        .times(perMass());
  }

  /** Jacobian columns that are zero, except for the joints that carry a body. */
  private IntFunction<Vec3> aboveOnly(int body, IntFunction<Vec3> column) {
    Vec3[] columns = new Vec3[size];
    Arrays.fill(columns, Vec3.zero(graph));
    for (int b = body; b >= 0; b = mechanism.body(b).parent()) {
      columns[b] = column.apply(b);
    }
    return b -> columns[b];
  }

  /** J v. */
  private Vec3 rateOf(IntFunction<Vec3> columnOfBody) {
    Vec3 sum = Vec3.zero(graph);
    for (int b = 0; b < size; b++) {
      sum = sum.plus(columnOfBody.apply(b).times(rates[b]));
    }
    return sum;
  }

  private List<Row> rows(Vec3 value, IntFunction<Vec3> columnOfBody, Vec3 bias) {
    return rows(value, rateOf(columnOfBody), columnOfBody, bias);
  }

  private List<Row> rows(Vec3 value, Vec3 rate, IntFunction<Vec3> columnOfBody, Vec3 bias) {
    List<Vec3> columns = IntStream.range(0, size).mapToObj(columnOfBody).toList();
    List<Row> rows = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      Expr[] byBody = new Expr[size];
      for (int b = 0; b < size; b++) {
        byBody[b] = columns.get(b).get(axis);
      }
      rows.add(
          new Row(
              value.get(axis), rate.get(axis), mechanism.toCoordinates(byBody), bias.get(axis)));
    }
    return rows;
  }
}
