package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.DescriptionReader;
import gaitsmith.modeler.internal.description.Output;
import gaitsmith.modeler.internal.description.Parameter;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.dynamics.Dynamics;
import gaitsmith.modeler.internal.dynamics.Factorisation;
import gaitsmith.modeler.internal.graph.Calculus;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.robot.Tree;
import gaitsmith.modeler.internal.yaml.YamlDocument;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.model.SingularMassMatrixException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * Everything that is derived from a description, as expressions in the input arrays q, v, a, tau
 * and tunables.
 */
public final class Equations {
  /** A pivot this small beside its entry of D is zero but for rounding. */
  private static final double LEAST_PIVOT = 1e-13;

  private final Symbols symbols;
  private final Graph graph;
  private final Dynamics.Method method;
  private final Dynamics dynamics;
  private final List<Parameter> symbolic;
  private final int size;

  /**
   * Derives with a chosen method.
   *
   * @param symbolic the parameters that stay symbols, in the order of the array {@code tunables}
   */
  public Equations(
      Description description,
      List<Parameter> symbolic,
      Function<Mechanism, Dynamics.Method> choice) {
    this.symbolic = symbolic;
    Problems problems = new Problems();
    symbols = new Symbols(description, symbolic, problems);
    problems.throwIfAny();
    graph = symbols.graph;
    size = symbols.q.length;
    method = choice.apply(symbols.mechanism);
    dynamics = new Dynamics(symbols.mechanism, symbols.kinematics, symbols.rotors, method);
  }

  /** Derives with the method that suits the robot, keeping its tunable parameters as symbols. */
  public static Equations of(Description description) {
    return new Equations(description, description.tunables(), Dynamics.Method::bestFor);
  }

  /**
   * Reads a description or a bare URDF, and checks its formulas.
   *
   * @throws InputException with every problem found
   */
  public static Description load(Path file, Optional<Base> base) {
    YamlDocument document = YamlDocument.read(file);
    return load(
        file, base.map(value -> document.with(List.of("base"), Names.of(value))).orElse(document));
  }

  /** The same for a document in memory, which stands in the place of {@code file}. */
  public static Description load(Path file, YamlDocument document) {
    Problems problems = new Problems();
    Description description = DescriptionReader.read(file, document.root(), problems);
    Symbols symbols = new Symbols(description, description.tunables(), problems);
    for (Output output : description.outputs()) {
      if (!output.sagittal()) {
        problems.run(output.formula().where(), () -> requireChanging(symbols, output));
      }
    }
    description
        .walker()
        .ifPresent(
            walker ->
                new Transition(
                    symbols, walker, new Rows(symbols, walker, problems).phase, problems));
    problems.throwIfAny();
    return description;
  }

  private static void requireChanging(Symbols symbols, Output output) {
    Expr value = symbols.valueOf(output);
    // A slip law may be a constant, and a formula that could not be parsed was reported already.
    boolean excused =
        output.name().contains(".slip.")
            || output.formula().where().equals(symbols.description.where());
    if (!excused
        && !symbols.graph.reads(value, "q")
        && !symbols.graph.reads(value, StateScope.RATES)) {
      throw output
          .formula()
          .where()
          .error("output " + Names.quote(output.name()) + " does not depend on any coordinate");
    }
  }

  public Description description() {
    return symbols.description;
  }

  public Graph graph() {
    return graph;
  }

  public Dynamics.Method method() {
    return method;
  }

  public boolean isPlanar() {
    return symbols.mechanism.isPlanar();
  }

  public Expr mass() {
    return symbols.mechanism.mass();
  }

  public Expr[] tunableMasses() {
    return symbols.tunableMasses.toArray(Expr[]::new);
  }

  public Expr[][] massMatrix() {
    return dynamics.massMatrix();
  }

  /** See {@link Factorisation#packed}. */
  public Expr[][] factors() {
    return dynamics.factors().packed();
  }

  public Expr[][] coriolisMatrix() {
    return dynamics.coriolisMatrix(symbols.v);
  }

  public Expr[] gravityForces() {
    return dynamics.inverseDynamics(graph.zeros(size), graph.zeros(size), symbols.gravity);
  }

  public Expr[][] inputMatrix() {
    return IntStream.range(0, size)
        .mapToObj(
            i -> Arrays.stream(symbols.inputColumns).map(column -> column[i]).toArray(Expr[]::new))
        .toArray(Expr[][]::new);
  }

  public Expr[] inverseDynamics() {
    Expr[] tau = dynamics.inverseDynamics(symbols.v, graph.inputs("a", size), symbols.gravity);
    Arrays.setAll(tau, i -> tau[i].minus(symbols.passiveForces[i]));
    return tau;
  }

  public Expr[] forwardDynamics() {
    return dynamics.shortestForwardDynamics(symbols.v, appliedForces(), symbols.gravity);
  }

  /** The same, sharing its work with {@link #factors}. */
  public Expr[] factoredForwardDynamics() {
    return dynamics.forwardDynamics(symbols.v, appliedForces(), symbols.gravity);
  }

  private Expr[] appliedForces() {
    Expr[] force = graph.inputs("tau", size);
    Arrays.setAll(force, i -> force[i].plus(symbols.passiveForces[i]));
    return force;
  }

  /** ∂τ/∂q and then ∂τ/∂v of inverse dynamics. */
  public List<Expr[][]> inverseDynamicsDerivatives() {
    List<Expr[][]> rigid =
        dynamics.derivatives(symbols.v, graph.inputs("a", size), symbols.gravity);
    return List.of(lessPassive(rigid.get(0), symbols.q), lessPassive(rigid.get(1), symbols.v));
  }

  private Expr[][] lessPassive(Expr[][] rigid, Expr[] variables) {
    Expr[][] passive = Calculus.jacobian(symbols.passiveForces, variables);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        rigid[i][j] = rigid[i][j].minus(passive[i][j]);
      }
    }
    return rigid;
  }

  /** ½ vᵀ D v, and the potential energy of gravity. */
  public Expr[] energy() {
    Expr[] momentum = dynamics.inverseDynamics(graph.zeros(size), symbols.v, graph.zero());
    return new Expr[] {
      graph.dot(symbols.v, momentum).times(0.5),
      symbols.kinematics.firstMoment().z().times(symbols.gravity)
    };
  }

  public Expr[] centreOfMass() {
    return symbols.kinematics.centreOfMass().toArray();
  }

  public Expr[] position(String link) {
    return symbols.kinematics.position(symbols.mechanism.link(link)).toArray();
  }

  public Expr[][] jacobian(String link) {
    return symbols.kinematics.jacobian(symbols.mechanism.link(link));
  }

  /** J̇ v. */
  public Expr[] bias(String link) {
    return Calculus.derivative(
        Calculus.derivative(position(link), symbols.q, symbols.v), symbols.q, symbols.v);
  }

  /** An output's value, in q and v = dq/dt. */
  public Expr output(Output output) {
    return symbols.valueOf(output);
  }

  public boolean isHolonomic(Output output) {
    return !graph.reads(output(output), StateScope.RATES);
  }

  public CoordinateTree tree() {
    return CoordinateTree.of(symbols);
  }

  /** Derives the whole-body terms. */
  public WholeBodyEquations wholeBody() {
    return new WholeBodyEquations(symbols);
  }

  /**
   * The walker's equations, if the description has one.
   *
   * @throws InputException if D cannot be inverted
   */
  public Optional<WalkerEquations> walker() {
    Optional<Walker> walker = symbols.description.walker();
    OptionalInt massless = walker.isPresent() ? masslessCoordinate() : OptionalInt.empty();
    if (massless.isPresent()) {
      throw new InputException(List.of(singularity(symbols.description, massless.getAsInt())));
    }
    return walker.map(each -> new WalkerEquations(symbols, each, dynamics, new Problems()));
  }

  /** The problem to report for a {@link #masslessCoordinate}, at its joint's line. */
  public static Problem singularity(Description description, int coordinate) {
    String name = description.robot().coordinates().get(coordinate);
    Location where = description.robot().joint(name).map(Joint::where).orElse(description.where());
    return where.problem(String.valueOf(new SingularMassMatrixException(name).getMessage()));
  }

  /** A coordinate whose pivot is zero in a pose chosen at random, and so in every pose. */
  public OptionalInt masslessCoordinate() {
    return lastWithPivot(share -> !(Math.abs(share) > LEAST_PIVOT));
  }

  /** A coordinate whose pivot is negative there, unless one that moves no mass comes first. */
  public OptionalInt negativeCoordinate() {
    OptionalInt found = lastWithPivot(share -> !(share > LEAST_PIVOT));
    return found.equals(masslessCoordinate()) ? OptionalInt.empty() : found;
  }

  /** Of the links that a coordinate moves, the one with the least principal moment of inertia. */
  public Link leastInertia(int coordinate) {
    Robot robot = symbols.description.robot();
    Tree moved =
        robot
            .joint(robot.coordinates().get(coordinate))
            .map(joint -> robot.tree().below(joint.child()))
            .orElse(robot.tree());
    return Collections.min(moved.links().values(), Comparator.comparingDouble(this::leastMoment));
  }

  private double leastMoment(Link link) {
    double[] i =
        Interpreter.evaluate(
            link.inertia().stream().map(symbols.parameters::translate).toArray(Expr[]::new),
            Map.of(Symbols.TUNABLES, symbolic.stream().mapToDouble(Parameter::value).toArray()));
    double[][] tensor = {{i[0], i[3], i[4]}, {i[3], i[1], i[5]}, {i[4], i[5], i[2]}};
    return new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(tensor)).getEigenvalue(2);
  }

  /** Tests each pivot as a share of the size of its entry of D. */
  private OptionalInt lastWithPivot(DoublePredicate test) {
    Map<String, double[]> inputs =
        Map.of(
            "q",
            new Random(1).doubles(size, 0.2, 1.2).toArray(),
            Symbols.TUNABLES,
            symbolic.stream().mapToDouble(Parameter::value).toArray());
    double[] mass =
        Interpreter.evaluate(
            Arrays.stream(massMatrix()).flatMap(Arrays::stream).toArray(Expr[]::new), inputs);
    double[] pivots = Factorisation.pivots(mass, size);
    for (int i = size - 1; i >= 0; i--) {
      if (test.test(pivots[i] / Math.abs(mass[i * size + i]))) {
        return OptionalInt.of(i);
      }
    }
    return OptionalInt.empty();
  }
}
