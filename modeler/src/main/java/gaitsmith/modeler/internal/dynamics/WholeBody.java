package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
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
 * The rigid bodies' D and C v + G, and the rows of frames, the centre of mass and the momentum,
 * from one pass in world axes. Column j of the momentum matrix is the inertia of joint j's subtree
 * times its axis, and D is those columns dotted with the axes above them (Wensing and Orin, 2016).
 */
public final class WholeBody {
  private final Mechanism mechanism;
  private final Kinematics kinematics;
  private final Graph graph;
  private final int size;
  private final WorldMotion motion;

  /** Each body's acceleration while no joint accelerates. */
  private final Spatial[] accelerations;

  private final Inertia[] subtreeInertias;
  private final Spatial[] subtreeMomenta;
  private final Spatial[] subtreeForces;
  private final Spatial[] momentumColumns;

  /**
   * Derives in the given velocities.
   *
   * @param gyro whether entries 3 to 5 are a floating base's angular velocity in its own axes
   */
  public WholeBody(Mechanism mechanism, Kinematics kinematics, Expr[] velocity, boolean gyro) {
    this.mechanism = mechanism;
    this.kinematics = kinematics;
    graph = mechanism.graph();
    size = mechanism.size();
    Expr[] rates = mechanism.toJoints(velocity);
    motion = new WorldMotion(mechanism, kinematics, rates, gyro);

    accelerations = new Spatial[size];
    Spatial[] momenta = new Spatial[size];
    Spatial[] forces = new Spatial[size];
    for (int b = 0; b < size; b++) {
      accelerations[b] =
          acceleration(mechanism.body(b).parent()).plus(motion.axisRates[b].times(rates[b]));
      momenta[b] = Spatial.product(motion.inertias[b], motion.velocities[b]);
      forces[b] =
          Spatial.product(motion.inertias[b], accelerations[b])
              .plus(motion.velocities[b].crossForce(momenta[b]));
    }
    subtreeInertias = motion.sumSubtrees(motion.inertias.clone(), Inertia::plus);
    subtreeMomenta = motion.sumSubtrees(momenta, Spatial::plus);
    subtreeForces = motion.sumSubtrees(forces, Spatial::plus);
    momentumColumns = new Spatial[size];
    Arrays.setAll(momentumColumns, b -> Spatial.product(subtreeInertias[b], motion.axes[b]));
  }

  private Spatial acceleration(int body) {
    return body < 0 ? Spatial.zero(graph) : accelerations[body];
  }

  /** D. */
  public Expr[][] massMatrix() {
    Expr[][] mass = graph.zeros(size, size);
    for (int j = 0; j < size; j++) {
      for (int i = j; i >= 0; i = mechanism.body(i).parent()) {
        mass[i][j] = motion.axes[i].dot(momentumColumns[j]);
        mass[j][i] = mass[i][j];
      }
    }
    return mechanism.toCoordinates(mass);
  }

  /** C v + G. */
  public Expr[] biasForce(Expr gravity) {
    Vec3 up = Vec3.along(2, gravity);
    Expr[] forces = new Expr[size];
    for (int b = 0; b < size; b++) {
      Inertia carried = subtreeInertias[b];
      Spatial support = new Spatial(carried.moment().cross(up), up.times(carried.mass()));
      forces[b] = motion.axes[b].dot(subtreeForces[b].plus(support));
    }
    return mechanism.toCoordinates(forces);
  }

  /** R, from a frame's axes to the world's. */
  public Mat3 rotation(Placement frame) {
    return kinematics.rotation(frame.body()).times(frame.rotation());
  }

  /** The position of a frame's origin. */
  public List<Row> position(Placement frame) {
    int body = frame.body();
    Vec3 origin = body < 0 ? Vec3.zero(graph).minus(motion.anchor) : motion.origins[body];
    Vec3 point = origin.plus(kinematics.toWorld(body, frame.position()));
    Vec3 velocity = motion.velocity(body).at(point);
    return rows(
        motion.anchor.plus(point),
        velocity,
        aboveOnly(body, b -> motion.axes[b].at(point)),
        acceleration(body).at(point).plus(motion.velocity(body).angular().cross(velocity)));
  }

  /** A body's angular velocity. These rows have no value. */
  public List<Row> turning(int body) {
    return rows(
        Vec3.zero(graph),
        motion.velocity(body).angular(),
        aboveOnly(body, b -> motion.axes[b].angular()),
        acceleration(body).angular());
  }

  /** One of a frame's axes, in the world. */
  public List<Row> axis(Placement frame, int axis) {
    Vec3 direction = rotation(frame).column(axis);
    Vec3 omega = motion.velocity(frame.body()).angular();
    Vec3 rate = omega.cross(direction);
    return rows(
        direction,
        rate,
        aboveOnly(frame.body(), b -> motion.axes[b].angular().cross(direction)),
        acceleration(frame.body()).angular().cross(direction).plus(omega.cross(rate)));
  }

  /** The centre of mass, which is at the origin for a robot without mass. */
  public List<Row> centreOfMass() {
    Expr perMass = perMass();
    return rows(
        mechanism.mass().is(0) ? Vec3.zero(graph) : motion.anchor.plus(centre()),
        total(subtreeMomenta).linear().times(perMass),
        b -> momentumColumns[b].linear().times(perMass),
        total(subtreeForces).linear().times(perMass));
  }

  /** The linear momentum, then the angular momentum about the centre of mass. */
  public List<Row> momentum() {
    Spatial momentum = total(subtreeMomenta);
    Spatial force = total(subtreeForces);
    Vec3 centre = centre();
    Vec3 spin = momentum.momentAbout(centre);
    List<Row> rows = new ArrayList<>();
    rows.addAll(
        rows(
            momentum.linear(),
            momentum.linear(),
            b -> momentumColumns[b].linear(),
            force.linear()));
    rows.addAll(
        rows(spin, spin, b -> momentumColumns[b].momentAbout(centre), force.momentAbout(centre)));
    return rows;
  }

  private Expr perMass() {
    return mechanism.mass().is(0) ? graph.zero() : graph.constant(1).over(mechanism.mass());
  }

  /** The centre of mass, from the anchor. */
  private Vec3 centre() {
    Inertia grounded = mechanism.grounded();
    return roots()
        .mapToObj(b -> subtreeInertias[b].moment())
        .reduce(grounded.moment().minus(motion.anchor.times(grounded.mass())), Vec3::plus)
        .times(perMass());
  }

  private Spatial total(Spatial[] bySubtree) {
    return roots().mapToObj(b -> bySubtree[b]).reduce(Spatial.zero(graph), Spatial::plus);
  }

  private IntStream roots() {
    return IntStream.range(0, size).filter(b -> mechanism.body(b).parent() < 0);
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
