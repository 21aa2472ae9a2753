package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.graph.Op;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** D, C and G in a robot's coordinates, with mimic joints and rotors taken into account. */
public final class Dynamics {
  /** The two derivations. Each is the other's test. */
  public enum Method {
    CLOSED_FORM,
    RECURSIVE;

    /** Past this many joints the closed form is slow to derive, and no shorter. */
    private static final int MOST_CLOSED_FORM_JOINTS = 14;

    public static Method bestFor(Mechanism mechanism) {
      return mechanism.isPlanar() && mechanism.size() <= MOST_CLOSED_FORM_JOINTS
          ? CLOSED_FORM
          : RECURSIVE;
    }
  }

  /** For each joint. The articulated-body algorithm never takes more. */
  private static final long MOST_ARTICULATED_OPERATIONS = 1000;

  private final Mechanism mechanism;
  private final Kinematics kinematics;
  private final Graph graph;
  private final JointDynamics joints;
  private final Expr[][] rotors;
  private final Expr[][] mass;
  private @Nullable Factorisation factors;

  /**
   * Derives D.
   *
   * @param rotors the constant part of D that the motors' rotors add
   */
  public Dynamics(Mechanism mechanism, Kinematics kinematics, Expr[][] rotors, Method method) {
    this.mechanism = mechanism;
    this.kinematics = kinematics;
    this.rotors = rotors;
    graph = mechanism.graph();
    joints =
        method == Method.CLOSED_FORM
            ? new Lagrange(mechanism, kinematics)
            : new Recursion(mechanism);
    Expr[][] rigid =
        WholeBody.isDeep(mechanism)
            ? new WholeBody(mechanism, kinematics, graph.zeros(rotors.length)).massMatrix()
            : mechanism.toCoordinates(mirrored(joints.massMatrix()));
    mass = mirrored(plusRotors(rigid));
  }

  private static Expr[][] mirrored(Expr[][] lower) {
    for (int i = 0; i < lower.length; i++) {
      for (int j = 0; j < i; j++) {
        lower[j][i] = lower[i][j];
      }
    }
    return lower;
  }

  private Expr[][] plusRotors(Expr[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = matrix[i][j].plus(rotors[i][j]);
      }
    }
    return matrix;
  }

  public Expr[][] massMatrix() {
    return mass;
  }

  /** Derived when first asked for, since a long chain's take n³ / 3 operations. */
  public Factorisation factors() {
    if (factors == null) {
      factors = new Factorisation(mass);
    }
    return factors;
  }

  /** D a + C v + G, under a gravity of the given strength. */
  public Expr[] inverseDynamics(Expr[] v, Expr[] a, Expr gravity) {
    Expr[] tau =
        mechanism.toCoordinates(
            joints.inverseDynamics(mechanism.toJoints(v), mechanism.toJoints(a), gravity));
    for (int i = 0; i < tau.length; i++) {
      tau[i] = tau[i].plus(graph.dot(rotors[i], a));
    }
    return tau;
  }

  /** D⁻¹ (force − C v − G), by whichever factorisation takes fewer operations. */
  public Expr[] shortestForwardDynamics(Expr[] v, Expr[] force, Expr gravity) {
    int size = v.length;
    boolean independent =
        mechanism.size() == size
            && IntStream.range(0, size * size)
                .allMatch(i -> i / size == i % size || rotors[i / size][i % size].is(0));
    if (!independent) {
      return forwardDynamics(v, force, gravity);
    }
    if (Factorisation.operations(mass) > MOST_ARTICULATED_OPERATIONS * size) {
      return articulated(v, force, gravity);
    }
    Expr[] factored = forwardDynamics(v, force, gravity);
    Expr[] articulated = articulated(v, force, gravity);
    return operations(articulated) < operations(factored) ? articulated : factored;
  }

  private Expr[] articulated(Expr[] v, Expr[] force, Expr gravity) {
    int size = v.length;
    // Each joint is now a coordinate, times ±1.
    Wrench[] bias =
        new Recursion(mechanism)
            .descend(mechanism.toJoints(v), graph.zeros(size), gravity)
            .wrenches();
    Expr[] diagonal = IntStream.range(0, size).mapToObj(i -> rotors[i][i]).toArray(Expr[]::new);
    return mechanism.toCoordinates(
        ArticulatedBodies.accelerations(mechanism, bias, mechanism.toJoints(force), diagonal));
  }

  private long operations(Expr[] roots) {
    return graph.closure(roots).stream()
        .filter(node -> node.op() != Op.NEGATE && !node.operands().isEmpty())
        .count();
  }

  /** D⁻¹ (force − C v − G), through {@link #factors}. */
  public Expr[] forwardDynamics(Expr[] v, Expr[] force, Expr gravity) {
    Factorisation solver = factors();
    Expr[] net = inverseDynamics(v, graph.zeros(v.length), gravity);
    Arrays.setAll(net, i -> force[i].minus(net[i]));
    return solver.solve(net);
  }

  /** The Christoffel matrix. */
  public Expr[][] coriolisMatrix(Expr[] v) {
    return mechanism.toCoordinates(
        new Sensitivities(mechanism, kinematics, mechanism.toJoints(v)).coriolis());
  }

  /** The derivatives of D a + C v + G in q, and then in v. */
  public List<Expr[][]> derivatives(Expr[] v, Expr[] a, Expr gravity) {
    Sensitivities.Derivatives byJoints =
        new Sensitivities(mechanism, kinematics, mechanism.toJoints(v))
            .derivatives(mechanism.toJoints(a), gravity);
    return List.of(
        mechanism.toCoordinates(byJoints.byPosition()),
        mechanism.toCoordinates(byJoints.byVelocity()));
  }
}
