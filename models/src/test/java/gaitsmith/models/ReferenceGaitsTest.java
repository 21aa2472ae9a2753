package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.stability.Eigenvalue;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.runtime.stability.Stability;
import gaitsmith.runtime.stability.StabilityReport;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The two bundled slip gaits against an independent CasADi model of them. */
@ParameterizedClass
@ValueSource(strings = {"five-link-slip", "seven-link-slip"})
class ReferenceGaitsTest {
  private final WalkingModel model;
  private final Setup setup;
  private final JsonNode expected;

  ReferenceGaitsTest(String name) throws IOException {
    model = Walks.model(name);
    setup = Walks.setup(name);
    expected =
        new ObjectMapper().readTree(getClass().getResourceAsStream("/" + name + ".expected.json"));
  }

  private static double[] numbers(JsonNode node) {
    return node.isArray()
        ? node.valueStream().flatMapToDouble(item -> Arrays.stream(numbers(item))).toArray()
        : new double[] {node.doubleValue()};
  }

  private static State state(JsonNode node) {
    return new State(numbers(node.get("q")), numbers(node.get("v")));
  }

  @Test
  void everySampleHasThePapersTerms() {
    WalkingController controller = new WalkingController(model, setup);
    WalkerLayout layout = model.layout();
    assertEquals(3, expected.get("samples").size());
    for (JsonNode sample : expected.get("samples")) {
      double[] u = new double[model.actuators().size()];
      double[] force = new double[layout.contactRows()];
      assertEquals(
          Status.OK, controller.compute(Leg.LEFT, state(sample).q(), state(sample).v(), u));
      controller.expectedForce(force);
      StanceTerms terms = controller.terms();
      int slip = layout.slipRow();
      double[] drift =
          IntStream.range(slip, layout.rows())
              .mapToDouble(
                  row ->
                      terms.rowAcceleration(row, new double[u.length], force)
                          - (row == slip ? terms.slipLawRate() : 0))
              .toArray();
      double[] decoupling =
          IntStream.range(0, u.length * u.length)
              .mapToDouble(i -> terms.byInput(slip + i / u.length, i % u.length))
              .toArray();
      assertArrayEquals(numbers(sample.get("decoupling")), decoupling, 1e-8);
      assertArrayEquals(numbers(sample.get("drift")), drift, 1e-8);
      assertArrayEquals(numbers(sample.get("u")), u, 1e-8);
      assertArrayEquals(numbers(sample.get("contactForce")), force, 1e-8);
      assertArrayEquals(
          numbers(sample.get("acceleration")),
          IntStream.range(0, model.coordinates().size())
              .mapToDouble(i -> terms.acceleration(i, u, force))
              .toArray(),
          1e-8);
      assertArrayEquals(
          numbers(sample.get("y")),
          Arrays.copyOfRange(terms.value, slip + 1, layout.rows()),
          1e-12);
      assertArrayEquals(
          numbers(sample.get("dy")),
          Arrays.copyOfRange(terms.rate, slip + 1, layout.rows()),
          1e-12);
      assertEquals(sample.get("eta").doubleValue(), controller.slipError(), 1e-12);
    }
  }

  @Test
  void fiftyStepsHaveTheReferenceTimeAndLength() {
    WalkResult result = new Simulator(model, setup).walk(50);
    assertTrue(result.admissible(), result.violations().toString());
    assertEquals(50, result.steps().size());
    for (Step step : result.steps()) {
      assertEquals(expected.get("stepTime").doubleValue(), step.time(), 1e-6);
      assertEquals(expected.get("stepLength").doubleValue(), step.length(), 1e-6);
    }
    assertEquals(
        expected.get("minNormalForce").doubleValue(), result.indicators().minNormalForce(), 0.1);
    assertEquals(expected.get("peakTorque").doubleValue(), result.indicators().peakTorque(), 0.1);
  }

  @Test
  void theImpactIsTheReferences() {
    State after =
        new Simulator(model, setup).impact(state(expected.get("preImpact"))).orElseThrow();
    assertArrayEquals(state(expected.get("postImpact")).stacked(), after.stacked(), 1e-9);
  }

  @Test
  void newtonsMethodFindsTheFixedPointAndItsEigenvalues() {
    double[] slower =
        Arrays.stream(setup.start().orElseThrow().v()).map(rate -> 0.97 * rate).toArray();
    Orbit orbit =
        new Stability(model, setup.withStart(new State(setup.start().orElseThrow().q(), slower)))
            .orbit()
            .orElseThrow();
    assertArrayEquals(
        state(expected.get("preImpact")).stacked(), orbit.preImpact().stacked(), 1e-6);
    Walks.assertAmong(orbit.eigenvalues(), 1e-4, numbers(expected.get("eigenvalues")));
    assertEquals(3, orbit.eigenvalues().stream().filter(value -> value.modulus() > 1e-3).count());
  }

  @Test
  void theCorrectionMakesTheManifoldHybridInvariant() {
    StabilityReport plain = new Stability(model, setup).analyse().orElseThrow();
    assertTrue(plain.withoutCorrection().atOrbit() > 1e-3);
    assertFalse(plain.theoremApplies(1));
    StabilityReport corrected =
        new Stability(model, Walks.under(setup, control -> control.withCorrection(true)))
            .analyse()
            .orElseThrow();
    assertTrue(corrected.withCorrection().holds() && corrected.theoremApplies(2));
    assertFalse(corrected.restrictedEigenvalues().isEmpty());
    for (Eigenvalue value : corrected.restrictedEigenvalues()) {
      Walks.assertAmong(corrected.orbit().eigenvalues(), 1e-4, value.re(), value.im());
    }
    // s² + 40 s + 400 has a double root at −20, and ks is 40.
    Walks.assertAmong(corrected.transverseEigenvalues(), 1e-4, -20, 0, -40, 0);
  }

  @Test
  void lieDerivativesAgreeWithDifferences() {
    Random random = new Random(5);
    int n = model.coordinates().size();
    Curves curves = new Curves(model, setup.gait());
    for (int trial = 0; trial < 10; trial++) {
      double[] q = random.doubles(n, -0.4, 0.4).toArray();
      double[] v = random.doubles(n, -1, 1).toArray();
      double[] u = random.doubles(model.actuators().size(), -1, 1).toArray();
      double[] force = random.doubles(model.layout().contactRows(), -1, 1).toArray();
      StanceTerms now = new StanceTerms(model);
      model.stance(q, v, 0.1, curves, now);
      DoubleFunction<StanceTerms> later =
          time -> {
            StanceTerms terms = new StanceTerms(model);
            model.stance(
                IntStream.range(0, n).mapToDouble(i -> q[i] + time * v[i]).toArray(),
                IntStream.range(0, n)
                    .mapToDouble(i -> v[i] + time * now.acceleration(i, u, force))
                    .toArray(),
                0.1,
                curves,
                terms);
            return terms;
          };
      StanceTerms ahead = later.apply(1e-6);
      StanceTerms behind = later.apply(-1e-6);
      for (int row = 0; row < now.rate.length; row++) {
        double rate = row == model.layout().slipRow() ? now.slipLawRate() : now.rate[row];
        assertEquals(
            (ahead.value[row] - behind.value[row]) / 2e-6, rate, 1e-6 * (1 + Math.abs(rate)));
        double acceleration = now.rowAcceleration(row, u, force);
        assertEquals(
            (ahead.rate[row] - behind.rate[row]) / 2e-6,
            acceleration,
            1e-6 * (1 + Math.abs(acceleration)));
      }
    }
  }
}
