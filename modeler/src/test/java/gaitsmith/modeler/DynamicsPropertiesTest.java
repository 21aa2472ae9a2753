package gaitsmith.modeler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.dynamics.Dynamics;
import gaitsmith.modeler.internal.dynamics.Factorisation;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.runtime.model.State;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Identities between independent routes, on seeded random trees with each kind of base. */
@ParameterizedClass
@ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19})
class DynamicsPropertiesTest {
  private static final double STEP = 1e-6;

  private final int seed;
  private RandomTree tree;
  private Description description;
  private Equations equations;
  private int n;
  private double[] q;
  private double[] v;
  private double[] a;

  DynamicsPropertiesTest(int seed) {
    this.seed = seed;
  }

  @BeforeEach
  void derive(@TempDir Path folder) {
    boolean planar = seed % 5 < 2;
    tree = new RandomTree(seed, planar);
    description =
        Equations.load(
            Texts.file(folder, "tree.urdf", tree.urdf()),
            Optional.of(Base.values()[planar ? seed % 5 : seed % 5 - 2]));
    equations = new Equations(description, List.of(), any -> Dynamics.Method.RECURSIVE);
    n = description.robot().coordinates().size();
    Random random = new Random(seed);
    q = random.doubles(n, -1.2, 1.2).toArray();
    v = random.doubles(n, -2, 2).toArray();
    a = random.doubles(n, -5, 5).toArray();
  }

  private double[] at(Expr[] values, double[] position, double[] velocity) {
    return Interpreter.evaluate(values, Map.of("q", position, "v", velocity, "a", a, "tau", a));
  }

  private double[] at(Expr[] values) {
    return at(values, q, v);
  }

  private DMatrixRMaj at(Expr[][] rows) {
    return new DMatrixRMaj(Arrays.stream(rows).map(this::at).toArray(double[][]::new));
  }

  private static double[] moved(double[] x, double scale, double[] direction) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] + scale * direction[i]).toArray();
  }

  /** The rate of change where q̇ and v̇ are as given, by central differences. */
  private double[] rate(Expr[] values, double[] dq, double[] dv) {
    double[] ahead = at(values, moved(q, STEP, dq), moved(v, STEP, dv));
    double[] behind = at(values, moved(q, -STEP, dq), moved(v, -STEP, dv));
    return Arrays.stream(moved(ahead, -1, behind))
        .map(difference -> difference / (2 * STEP))
        .toArray();
  }

  private static double[] times(DMatrixRMaj matrix, double[] x) {
    return CommonOps_DDRM.mult(matrix, new DMatrixRMaj(x), null).data;
  }

  @Test
  void theMassMatrixIsSymmetricPositiveDefinite() {
    DMatrixRMaj mass = at(equations.massMatrix());
    assertTrue(MatrixFeatures_DDRM.isSymmetric(mass, 0));
    assertTrue(MatrixFeatures_DDRM.isPositiveDefinite(mass));
  }

  @Test
  void theInverseFromTheFactorsUndoesTheMassMatrix() {
    DMatrixRMaj inverse = at(new Factorisation(equations.massMatrix()).inverse());
    assertArrayEquals(a, times(inverse, times(at(equations.massMatrix()), a)), 1e-9);
  }

  @Test
  void energiesAgreeWithTheLinksOwn() {
    double[] expected = tree.energies(description.robot().coordinates(), q, v);
    assertArrayEquals(expected, at(equations.energy()), 1e-6);
    double[] momentum = times(at(equations.massMatrix()), v);
    assertEquals(
        expected[0], IntStream.range(0, n).mapToDouble(i -> v[i] * momentum[i] / 2).sum(), 1e-6);
    assertEquals(
        expected[1], at(equations.centreOfMass())[2] * equations.mass().value() * 9.81, 1e-10);
  }

  @Test
  void massMatrixRateLessTwiceCoriolisIsSkew() {
    DMatrixRMaj skew =
        new DMatrixRMaj(
            Arrays.stream(equations.massMatrix())
                .map(row -> rate(row, v, new double[n]))
                .toArray(double[][]::new));
    CommonOps_DDRM.addEquals(skew, -2, at(equations.coriolisMatrix()));
    assertTrue(MatrixFeatures_DDRM.isSkewSymmetric(skew, 1e-6));
  }

  @Test
  void inverseDynamicsIsTheSumOfItsTerms() {
    double[] sum =
        moved(
            moved(
                times(at(equations.massMatrix()), a), 1, times(at(equations.coriolisMatrix()), v)),
            1,
            at(equations.gravityForces()));
    assertArrayEquals(sum, at(equations.inverseDynamics()), 1e-10);
  }

  @Test
  void forwardDynamicsUndoesInverseDynamics() {
    double[] tau = at(equations.inverseDynamics());
    for (Expr[] route : List.of(equations.forwardDynamics(), equations.factoredForwardDynamics())) {
      assertArrayEquals(a, Interpreter.evaluate(route, Map.of("q", q, "v", v, "tau", tau)), 1e-9);
    }
  }

  @Test
  void jacobiansAndDerivativesAgreeWithDifferences() {
    String link = tree.lastLink();
    double[] none = new double[n];
    assertArrayEquals(
        rate(equations.position(link), a, none), times(at(equations.jacobian(link)), a), 1e-7);
    DMatrixRMaj jacobianRate =
        new DMatrixRMaj(
            Arrays.stream(equations.jacobian(link))
                .map(row -> rate(row, v, none))
                .toArray(double[][]::new));
    assertArrayEquals(times(jacobianRate, v), at(equations.bias(link)), 1e-7);
    assertArrayEquals(
        rate(equations.inverseDynamics(), v, none),
        times(at(equations.inverseDynamicsDerivatives().get(0)), v),
        1e-5);
    assertArrayEquals(
        rate(equations.inverseDynamics(), none, a),
        times(at(equations.inverseDynamicsDerivatives().get(1)), a),
        1e-5);
  }

  @Test
  void energyIsKeptWithoutInput() {
    Expr[] dynamics = equations.forwardDynamics();
    double before = Arrays.stream(at(equations.energy())).sum();
    OrdinaryDifferentialEquation motion =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return 2 * n;
          }

          @Override
          public double[] computeDerivatives(double time, double[] x) {
            State state = State.unstack(x);
            return new State(
                    state.v(),
                    Interpreter.evaluate(
                        dynamics, Map.of("q", state.q(), "v", state.v(), "tau", new double[n])))
                .stacked();
          }
        };
    State end =
        State.unstack(
            new ClassicalRungeKuttaIntegrator(0.002)
                .integrate(motion, new ODEState(0, new State(q, v).stacked()), 0.1)
                .getPrimaryState());
    assertEquals(before, Arrays.stream(at(equations.energy(), end.q(), end.v())).sum(), 1e-6);
  }

  @Test
  void planarRobotsHaveAClosedFormThatAgreesWithTheRecursion() {
    Equations best = Equations.of(description);
    assertTrue(seed % 5 >= 2 || best.method() == Dynamics.Method.CLOSED_FORM);
    assertArrayEquals(at(equations.massMatrix()).data, at(best.massMatrix()).data, 1e-12);
    assertArrayEquals(at(equations.inverseDynamics()), at(best.inverseDynamics()), 1e-11);
    assertArrayEquals(at(equations.forwardDynamics()), at(best.forwardDynamics()), 1e-9);
  }
}
