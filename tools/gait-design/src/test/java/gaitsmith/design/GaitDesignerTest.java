package gaitsmith.design;

import static gaitsmith.design.Gaits.designAndCheck;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.models.Compass;
import gaitsmith.models.FiveLinkSlip;
import gaitsmith.models.Rabbit;
import gaitsmith.models.SevenLinkNoSlip;
import gaitsmith.models.SevenLinkSlip;
import gaitsmith.models.ThreeLink;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.GaitLibrary;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Indicators;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkListener;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.runtime.stability.Stability;
import gaitsmith.runtime.stability.StabilityReport;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GaitDesignerTest {
  private static final Map<Double, Design> RABBITS = new TreeMap<>();

  @BeforeAll
  static void designRabbits() throws NoGaitException {
    for (double speed : new double[] {0.4, 0.7, 1.05}) {
      RABBITS.put(speed, new GaitDesigner(new Rabbit(), Rabbit.setup()).design(speed));
    }
  }

  private static Design rabbit(double speed) {
    return Objects.requireNonNull(RABBITS.get(speed));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 0.7, 1.05})
  void theFiveLinkWalksWithoutSlip(double speed) {
    Gaits.assertWalks(new Rabbit(), rabbit(speed).setup(), speed);
  }

  @Test
  void theFiveLinkWithSlipIsStableOnlyThroughItsTunedGain() throws NoGaitException {
    Design design = designAndCheck(new FiveLinkSlip(), FiveLinkSlip.setup(), 0.6);
    Setup untuned =
        design.setup().withGait(design.setup().gait().withCurve("pitch_gain", Bezier.of(0)));
    Orbit orbit = new Stability(new FiveLinkSlip(), untuned).orbit().orElseThrow();
    assertFalse(orbit.stable());
    assertEquals(
        design.report().orbit().step().time(), orbit.step().time(), 2e-3, "the same orbit");
  }

  @ParameterizedTest
  @CsvSource({"0.6, 0.3, 0.1", "0.5, 0.18, 0.06"})
  void theSevenLinkWalksWithSlip(double speed, double mu, double floorSpeed)
      throws NoGaitException {
    Floor floor = new SmoothFloor(mu, floorSpeed);
    Design design =
        designAndCheck(new SevenLinkSlip(), Gaits.on(SevenLinkSlip.setup(), floor), speed);
    assertEquals(floor, design.setup().designFloor());
    Indicators indicators = design.report().orbit().walk().indicators();
    assertTrue(
        indicators.rearmostPressure() > -0.08 && indicators.foremostPressure() < 0.13,
        indicators.toString());
  }

  @Test
  void aFullyActuatedWalkerAndOneWithoutKneesGetGaitsToo() throws NoGaitException {
    designAndCheck(new SevenLinkNoSlip(), SevenLinkNoSlip.setup(), 0.4);
    designAndCheck(new ThreeLink(), ThreeLink.setup().withControl(Rabbit.setup().control()), 0.9);
  }

  @Test
  void limitsThatBindAreKeptUphill() throws NoGaitException {
    Setup setup =
        Rabbit.setup().withTerrain(new Terrain(new CoulombFloor(0.35, 0.3), -0.03, List.of()));
    for (String side : List.of("left", "right")) {
      setup =
          setup
              .withTorqueLimit(side + "_hip", 30)
              .withJointLimit(side + "_knee", new Range(0.15, 0.6));
    }
    WalkResult unlimited =
        new Simulator(
                new Rabbit(),
                setup
                    .withGait(rabbit(0.7).setup().gait())
                    .withStart(rabbit(0.7).setup().start().orElseThrow()))
            .walk(1);
    assertFalse(unlimited.admissible());
    assertEquals(0, designAndCheck(new Rabbit(), setup, 0.7).report().orbit().step().slip(), 1e-9);
  }

  @Test
  void theSameInputGivesTheSameGaitWhateverGaitTheSetupHad() throws NoGaitException {
    Setup bare = new Setup(Gait.none(), Rabbit.setup().control(), Rabbit.setup().terrain());
    Setup again = new GaitDesigner(new Rabbit(), bare).design(0.7).setup();
    assertEquals(rabbit(0.7).setup().gait(), again.gait());
    assertEquals(rabbit(0.7).setup().start(), again.start());
  }

  @Test
  void theBundledRabbitIsWhatTheDesignerFinds() {
    Step bundled = new Stability(new Rabbit(), Rabbit.setup()).orbit().orElseThrow().step();
    Step designed = rabbit(1.05).report().orbit().step();
    assertEquals(designed.effort(), bundled.effort(), 0.01 * designed.effort());
    assertEquals(1.05, bundled.length() / bundled.time(), 1e-3);
  }

  /** Westervelt, Grizzle and Koditschek: δ = σ⁺ / σ⁻, the angular momenta about the stance foot. */
  @Test
  void rabbitsEigenvalueIsTheClosedFormDeltaSquared() {
    Rabbit model = new Rabbit();
    StabilityReport report = new Stability(model, Rabbit.setup()).analyse().orElseThrow();
    double[] q = report.orbit().preImpact().q();
    double[] mass = new double[q.length * q.length];
    model.massMatrix(q, mass);
    double[] momentum =
        CommonOps_DDRM.mult(
                DMatrixRMaj.wrap(q.length, q.length, mass),
                new DMatrixRMaj(report.orbit().preImpact().v()),
                null)
            .data;
    double before = momentum[2] + q[1] * momentum[0] - q[0] * momentum[1];
    // The impulse acts at the landing foot, so the angular momentum about that point is kept.
    double after = before + report.orbit().step().length() * momentum[1];
    double deltaSquared = Math.pow(after / before, 2);
    assertEquals(deltaSquared, report.restrictedEigenvalues().get(0).re(), 1e-4);
    assertEquals(deltaSquared, report.orbit().spectralRadius(), 1e-3);
    assertTrue(report.theoremApplies(2));
  }

  @Test
  void aLibraryTakesTheFiveLinkFromSlowToFastAndBack() {
    Map<Double, Gait> gaits = new HashMap<>();
    RABBITS.forEach((speed, design) -> gaits.put(speed, design.setup().gait()));
    GaitLibrary library = new GaitLibrary(gaits);
    Simulator simulator = new Simulator(new Rabbit(), rabbit(0.4).setup());
    WalkResult walk =
        simulator.walk(
            120,
            new WalkListener() {
              @Override
              public void sample(Sample sample) {}

              @Override
              public void step(Step step) {
                double ramp = Math.min(step.number(), 90 - step.number());
                simulator.controller().queueGait(library.at(0.4 + 0.02 * ramp));
              }
            });
    assertTrue(walk.completed(), walk.outcome() + " after " + walk.steps().size());
    assertEquals(List.of(), walk.violations());
    assertEquals(1.05, walk.steps().get(50).length() / walk.steps().get(50).time(), 0.01);
    assertEquals(0.4, walk.steps().get(119).length() / walk.steps().get(119).time(), 0.01);
  }

  @Test
  void motorsThatAreTooWeakAreNamed() {
    Setup weak = Gaits.limited(new Rabbit(), Rabbit.setup(), 3);
    GaitDesigner designer = new GaitDesigner(new Rabbit(), weak);
    List<String> unmet = assertThrows(NoGaitException.class, () -> designer.design(1)).unmet();
    assertTrue(
        unmet.stream().anyMatch(each -> each.startsWith("the torque limit of ")), unmet.toString());
  }

  @Test
  void refusesWhatCannotBeDesigned() {
    assertRefused("positive", new Rabbit(), Rabbit.setup(), Double.NaN);
    assertRefused("actuated", new Compass(), Compass.setup(), 0.5);
    assertRefused(
        "no slip to regulate",
        new FiveLinkSlip(),
        Gaits.on(FiveLinkSlip.setup(), new NoSlipFloor()),
        0.5);
    assertRefused(
        "never sticks", new Rabbit(), Gaits.on(Rabbit.setup(), new SmoothFloor(0.3, 0.1)), 0.5);
    ControlSettings off = ControlSettings.of(ControlLaw.SLIP_OFF);
    assertRefused("combined", new FiveLinkSlip(), FiveLinkSlip.setup().withControl(off), 0.5);
  }

  private static void assertRefused(String words, WalkingModel model, Setup setup, double speed) {
    String message =
        String.valueOf(
            assertThrows(
                    IllegalArgumentException.class,
                    () -> new GaitDesigner(model, setup).design(speed))
                .getMessage());
    assertTrue(message.contains(words), message);
  }
}
