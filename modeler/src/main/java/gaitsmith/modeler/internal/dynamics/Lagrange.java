package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Body;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Vec3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Lagrange's equations of a planar robot, derived by Symja in closed form. The variables z are each
 * revolute body's absolute angle and each prismatic joint's travel, in which an entry of the mass
 * matrix M is a constant times the cosine and sine of one difference. With ż = T θ̇, D = Tᵀ M T.
 */
final class Lagrange implements JointDynamics {
  /** A vector of the x–z plane. */
  private record Plane(IExpr x, IExpr z) {
    Plane plus(Plane other) {
      return new Plane(x.plus(other.x), z.plus(other.z));
    }

    Plane times(IExpr factor) {
      return new Plane(x.times(factor), z.times(factor));
    }

    /** About +y. */
    Plane turned(IExpr angle) {
      return new Plane(
          F.Plus(F.Times(F.Cos(angle), x), F.Times(F.Sin(angle), z)),
          F.Subtract(F.Times(F.Cos(angle), z), F.Times(F.Sin(angle), x)));
    }

    IExpr dot(Plane other) {
      return x.times(other.x).plus(z.times(other.z));
    }
  }

  private final Symja symja = new Symja();
  private final Mechanism mechanism;
  private final Graph graph;
  private final int size;
  private final Map<IExpr, Expr> constants = new HashMap<>();
  private final Map<IExpr, Expr> positions = new HashMap<>();
  private final IExpr[] variables;
  private final IExpr[] rates;

  /** The nearest revolute body above each body, or −1. */
  private final int[] turnedBy;

  private final IExpr[][] mass;

  /** C ż, and G under unit gravity. */
  private final IExpr[] velocityForces;

  private final IExpr[] gravityForces;

  Lagrange(Mechanism mechanism, Kinematics kinematics) {
    this.mechanism = mechanism;
    graph = mechanism.graph();
    size = mechanism.size();
    variables = new IExpr[size];
    rates = new IExpr[size];
    turnedBy = new int[size];
    for (int b = 0; b < size; b++) {
      Body body = mechanism.body(b);
      int parent = body.parent();
      variables[b] = F.Dummy("z" + (char) ('a' + b));
      rates[b] = F.Dummy("w" + (char) ('a' + b));
      positions.put(variables[b], body.revolute() ? kinematics.angle(b) : body.value());
      turnedBy[b] = parent < 0 || mechanism.body(parent).revolute() ? parent : turnedBy[parent];
    }
    mass = new IExpr[size][size];
    IExpr potential = deriveEnergies();
    velocityForces = IntStream.range(0, size).mapToObj(this::christoffel).toArray(IExpr[]::new);
    gravityForces =
        Arrays.stream(variables)
            .map(z -> symja.expand(symja.derivative(potential, z)))
            .toArray(IExpr[]::new);
  }

  /**
   * Fills M from the kinetic energy Σ ½ m ṗ² + ṗ · ḣ + ½ I φ̇², where p is a body's origin and h
   * its first moment, and returns the potential energy Σ m p_z + h_z.
   */
  private IExpr deriveEnergies() {
    Arrays.stream(mass).forEach(row -> Arrays.fill(row, F.C0));
    Plane[] origins = new Plane[size];
    IExpr potential = F.C0;
    for (int b = 0; b < size; b++) {
      Body body = mechanism.body(b);
      Plane offset =
          body.revolute()
              ? symbols(body.mount())
              : symbols(body.mount()).plus(symbols(body.direction()).times(variables[b]));
      Plane segment = offset.turned(angle(turnedBy[b]));
      origins[b] = body.parent() < 0 ? segment : origins[body.parent()].plus(segment);
      int turning = body.revolute() ? b : turnedBy[b];
      Plane moment = symbols(body.inertia().moment()).turned(angle(turning));
      IExpr m = symbol(body.inertia().mass());
      Plane[] dp = gradient(origins[b]);
      Plane[] dh = gradient(moment);
      for (int i = 0; i <= b; i++) {
        for (int j = 0; j <= i; j++) {
          mass[i][j] =
              mass[i][j]
                  .plus(m.times(dp[i].dot(dp[j])))
                  .plus(dp[i].dot(dh[j]))
                  .plus(dh[i].dot(dp[j]));
        }
      }
      if (turning >= 0) {
        mass[turning][turning] =
            mass[turning][turning].plus(symbol(body.inertia().tensor().get(1, 1)));
      }
      potential = potential.plus(m.times(origins[b].z())).plus(moment.z());
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        mass[i][j] = symja.reduce(mass[i][j]);
        mass[j][i] = mass[i][j];
      }
    }
    return symja.evaluate(potential);
  }

  /** Σⱼₖ (∂Mᵢⱼ/∂zₖ − ½ ∂Mⱼₖ/∂zᵢ) żⱼ żₖ. */
  private IExpr christoffel(int i) {
    IExpr sum = F.C0;
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        IExpr symbol =
            symja
                .derivative(mass[i][j], variables[k])
                .minus(F.C1D2.times(symja.derivative(mass[j][k], variables[i])));
        sum = symbol.isZero() ? sum : sum.plus(F.Times(symbol, rates[j], rates[k]));
      }
    }
    return symja.expand(sum);
  }

  private IExpr angle(int body) {
    return body < 0 ? F.C0 : variables[body];
  }

  private Plane[] gradient(Plane vector) {
    return Arrays.stream(variables)
        .map(z -> new Plane(symja.derivative(vector.x(), z), symja.derivative(vector.z(), z)))
        .toArray(Plane[]::new);
  }

  private Plane symbols(Vec3 vector) {
    return new Plane(symbol(vector.x()), symbol(vector.z()));
  }

  private IExpr symbol(Expr constant) {
    if (constant.is(0)) {
      return F.C0;
    }
    IExpr symbol = F.Dummy("k" + (100 + constants.size()));
    constants.put(symbol, constant);
    return symbol;
  }

  @Override
  public Expr[][] massMatrix() {
    Expr[][] rows = Arrays.stream(absoluteMass()).map(this::toJointForces).toArray(Expr[][]::new);
    Expr[][] columns = new Expr[size][];
    for (int j = 0; j < size; j++) {
      int column = j;
      columns[j] = toJointForces(Arrays.stream(rows).map(row -> row[column]).toArray(Expr[]::new));
    }
    return columns;
  }

  private Expr[][] absoluteMass() {
    ClosedFormReader reader = new ClosedFormReader(graph, constants, positions, Map.of());
    return Arrays.stream(mass)
        .map(row -> Arrays.stream(row).map(reader::read).toArray(Expr[]::new))
        .toArray(Expr[][]::new);
  }

  @Override
  public Expr[] inverseDynamics(Expr[] v, Expr[] a, Expr gravity) {
    Expr[] absoluteRates = toAbsolute(v);
    Expr[] absoluteAccelerations = toAbsolute(a);
    Map<IExpr, Expr> rateValues = new HashMap<>();
    for (int b = 0; b < size; b++) {
      rateValues.put(rates[b], absoluteRates[b]);
    }
    ClosedFormReader reader = new ClosedFormReader(graph, constants, positions, rateValues);
    Expr[][] matrix = absoluteMass();
    Expr[] forces = new Expr[size];
    for (int b = 0; b < size; b++) {
      forces[b] =
          graph
              .dot(matrix[b], absoluteAccelerations)
              .plus(reader.read(velocityForces[b]))
              .plus(reader.read(gravityForces[b]).times(gravity));
    }
    return toJointForces(forces);
  }

  /** T x. */
  private Expr[] toAbsolute(Expr[] relative) {
    Expr[] absolute = relative.clone();
    for (int b = 0; b < size; b++) {
      if (mechanism.body(b).revolute() && turnedBy[b] >= 0) {
        absolute[b] = absolute[turnedBy[b]].plus(relative[b]);
      }
    }
    return absolute;
  }

  /** Tᵀ f. */
  private Expr[] toJointForces(Expr[] absolute) {
    Expr[] forces = absolute.clone();
    for (int b = size - 1; b >= 0; b--) {
      if (mechanism.body(b).revolute() && turnedBy[b] >= 0) {
        forces[turnedBy[b]] = forces[turnedBy[b]].plus(forces[b]);
      }
    }
    return forces;
  }
}
