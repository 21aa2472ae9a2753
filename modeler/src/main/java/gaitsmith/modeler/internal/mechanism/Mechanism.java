package gaitsmith.modeler.internal.mechanism;

import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.runtime.model.RobotState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A robot as a tree of moving bodies, parents first, with fixed and locked joints merged away.
 *
 * @param q the coordinates' inputs
 * @param grounded the inertia that does not move, which counts in the centre of mass
 * @param links each link's frame
 */
public record Mechanism(
    Graph graph, Expr[] q, List<Body> bodies, Inertia grounded, Map<String, Placement> links) {
  /** Builds it, with the links' formulas translated in the given scope. */
  public static Mechanism of(Robot robot, Scope parameters) {
    return new MechanismBuilder(robot, parameters).build();
  }

  public int size() {
    return bodies.size();
  }

  public Body body(int index) {
    return bodies.get(index);
  }

  public Placement link(String name) {
    return Objects.requireNonNull(links.get(name), name);
  }

  /** Whether everything moves in the x–z plane. */
  public boolean isPlanar() {
    return bodies.stream()
        .allMatch(
            body ->
                body.revolute()
                    ? body.turns().size() == 1 && body.axis() == 1
                    : body.direction().y().is(0));
  }

  /**
   * The same floating robot, whose base turns at the rates that a gyro reads. Its yaw, pitch and
   * roll become one ball joint: the first body makes all three turns, and each has one of the root
   * link's axes.
   */
  public Mechanism withBallJoint() {
    List<Body> angles = bodies.subList(RobotState.ANGULAR, RobotState.JOINTS);
    List<Turn> turns = angles.stream().flatMap(body -> body.turns().stream()).toList();
    List<Body> changed = new ArrayList<>(bodies);
    for (int axis = 0; axis < angles.size(); axis++) {
      Body body = angles.get(axis);
      changed.set(
          RobotState.ANGULAR + axis,
          new Body(
              body.parent(),
              true,
              Vec3.along(axis, graph.constant(1)),
              body.coordinate(),
              1,
              angles.get(angles.size() - 1).value(),
              body.mount(),
              axis == 0 ? turns : List.of(),
              body.inertia()));
    }
    return new Mechanism(graph, q, List.copyOf(changed), grounded, links);
  }

  /** How many joints carry a body, on average. */
  public double meanDepth() {
    int[] depths = new int[size()];
    for (int b = 0; b < depths.length; b++) {
      int parent = body(b).parent();
      depths[b] = 1 + (parent < 0 ? 0 : depths[parent]);
    }
    return Arrays.stream(depths).average().orElse(0);
  }

  public Expr mass() {
    return bodies.stream().map(body -> body.inertia().mass()).reduce(grounded.mass(), Expr::plus);
  }

  /** The joints' rates or accelerations, from the coordinates'. */
  public Expr[] toJoints(Expr[] rates) {
    return bodies.stream()
        .map(body -> rates[body.coordinate()].times(body.multiplier()))
        .toArray(Expr[]::new);
  }

  /** The coordinates' forces, from the joints'. */
  public Expr[] toCoordinates(Expr[] forces) {
    Expr[] result = graph.zeros(q.length);
    for (int b = 0; b < size(); b++) {
      int i = body(b).coordinate();
      result[i] = result[i].plus(forces[b].times(body(b).multiplier()));
    }
    return result;
  }

  /** A matrix from the joints' rates to their forces, as one between the coordinates'. */
  public Expr[][] toCoordinates(Expr[][] matrix) {
    Expr[][] result = graph.zeros(q.length, q.length);
    for (int b = 0; b < size(); b++) {
      Expr[] row = toCoordinates(matrix[b]);
      Expr[] sum = result[body(b).coordinate()];
      for (int j = 0; j < q.length; j++) {
        sum[j] = sum[j].plus(row[j].times(body(b).multiplier()));
      }
    }
    return result;
  }
}
