package gaitsmith.models;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.PITCH;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ConstrainedAllocator;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Limits;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.Tasks;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Gaits that were designed for a smooth floor, within the limits of a Coulomb one. */
class CreepingGaitTest {
  private static Setup onCoulomb(String name, double mu) {
    return Walks.on(Walks.setup(name), new CoulombFloor(mu, mu));
  }

  @ParameterizedTest
  @CsvSource({
    "five-link-slip, 0.8",
    "five-link-slip, 0.3",
    "seven-link-slip, 0.8",
    "seven-link-slip, 0.3"
  })
  void walksFiftyAdmissibleStepsNearItsOwnSpeed(String name, double mu) {
    WalkResult walk = new Simulator(Walks.model(name), onCoulomb(name, mu)).walk(50);
    assertTrue(walk.admissible(), walk.outcome() + " " + walk.violations());
    assertEquals(0.6, walk.meanSpeed(), 0.07);
  }

  @ParameterizedTest
  @ValueSource(strings = {"five-link-slip", "seven-link-slip"})
  void crossesACoulombPatchAndReturnsToItsOrbit(String name) {
    Setup setup = Walks.setup(name);
    List<Patch> patches =
        List.of(
            Patch.fromStep(3, new CoulombFloor(0.4, 0.3)), Patch.fromStep(8, setup.designFloor()));
    Terrain terrain = new Terrain(setup.designFloor(), 0, patches);
    WalkResult walk = new Simulator(Walks.model(name), setup.withTerrain(terrain)).walk(40);
    assertTrue(walk.admissible(), walk.outcome() + " " + walk.violations());
    assertEquals(0.697, walk.steps().get(39).time(), 0.002);
  }

  @Test
  void theSoleLimitsHowHardASlidingFootIsStopped() {
    WalkResult walk = new Simulator(new SevenLinkSlip(), onCoulomb("seven-link-slip", 0.8)).walk(1);
    // The toe is 0.15 m ahead, and 2% of the half sole is kept in reserve.
    assertEquals(0.1475, walk.indicators().foremostPressure(), 1e-6);
  }

  @Test
  void aWeakMotorIsKeptBelowItsLimitWhicheverLegIsInStance() {
    Setup weak = onCoulomb("seven-link-slip", 0.3).withTorqueLimit("right_knee", 25);
    int knee = new SevenLinkSlip().actuators().indexOf("right_knee");
    int otherKnee = new SevenLinkSlip().actuators().indexOf("left_knee");
    double[] peaks = new double[2];
    WalkResult walk =
        new Simulator(new SevenLinkSlip(), weak)
            .walk(
                4,
                sample -> {
                  boolean swapped = sample.stance() == Leg.RIGHT;
                  double[] torque = sample.torque();
                  peaks[0] = Math.max(peaks[0], Math.abs(torque[swapped ? otherKnee : knee]));
                  peaks[1] = Math.max(peaks[1], Math.abs(torque[swapped ? knee : otherKnee]));
                });
    assertTrue(walk.admissible(), walk.outcome() + " " + walk.violations());
    assertEquals(0.98 * 25, peaks[0], 1e-6);
    assertTrue(peaks[1] > 25);
  }

  @Test
  void aTickThatReachesALimitAllocatesNothing() {
    Setup setup = onCoulomb("seven-link-slip", 0.8);
    WalkingController controller = new WalkingController(new SevenLinkSlip(), setup);
    State start = setup.start().orElseThrow();
    Measurement measurement = new Measurement(new SevenLinkSlip());
    measurement.setStance(Leg.LEFT);
    System.arraycopy(start.q(), 0, measurement.state().q, 0, start.q().length);
    System.arraycopy(start.v(), 0, measurement.state().v, 0, start.v().length);
    double[] torque = new double[6];
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    int failures = 0;
    long least = Long.MAX_VALUE;
    // The JVM itself allocates a little when it loads and compiles, so the best round counts.
    for (int round = 0; round < 5 && least > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int tick = 0; tick < 5000; tick++) {
        measurement.setContactMode(tick % 2 == 0 ? ContactMode.SLIDING_FORWARD : ContactMode.STUCK);
        failures += controller.compute(measurement, torque) == Status.OK ? 0 : 1;
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, failures);
    assertEquals(0, least);
  }

  @ParameterizedTest
  @ValueSource(strings = {"five-link-slip", "seven-link-slip"})
  void withNoLimitReachedTheConstrainedAllocatorGivesTheExactLaw(String name) {
    WalkingModel model = Walks.model(name);
    int inputs = model.actuators().size();
    WalkingController rows = new WalkingController(model, Walks.setup(name));
    Limits limits = new Limits(3 + inputs, inputs);
    ConstrainedAllocator allocator = new ConstrainedAllocator(limits);
    double[] torque = new double[inputs];
    WalkResult walk =
        new Simulator(model, Walks.setup(name))
            .walk(
                3,
                sample -> {
                  rows.evaluate(sample.q(), sample.v());
                  ConstraintSolver force = contactForce(model, rows.terms(), sample);
                  limit(model.layout(), force, limits);
                  Tasks tasks = papersRows(model, rows.terms(), force);

                  assertEquals(Status.OK, allocator.solve(tasks, torque));
                  assertFalse(IntStream.range(0, limits.slots()).anyMatch(allocator::isReached));
                  assertArrayEquals(sample.torque(), torque, 1e-4);
                });
    assertTrue(walk.admissible());
  }

  private static ConstraintSolver contactForce(
      WalkingModel model, StanceTerms terms, Sample sample) {
    ConstraintSolver force = new ConstraintSolver(terms.contactRows(), model.actuators().size());
    force.tie(TANGENT, NORMAL, -0.3 * Math.tanh(sample.slipVelocity() / 0.1));
    assertTrue(force.solve(terms.response, terms.columns(), terms.contactRows()).solved());
    return force;
  }

  /** λn ≥ 0, the sole, and 100 N·m on each motor. */
  private static void limit(WalkerLayout layout, ConstraintSolver force, Limits limits) {
    double[][] shares = {{1, 0}, {layout.toe(), 1}, {layout.heel(), -1}};
    double[] row = new double[1 + limits.unknowns()];
    for (int slot = 0; slot < (layout.hasFlatFeet() ? 3 : 1); slot++) {
      for (int j = 0; j < row.length; j++) {
        row[j] = shares[slot][0] * force.coefficient(NORMAL, j);
        row[j] += slot > 0 ? shares[slot][1] * force.coefficient(PITCH, j) : 0;
      }
      limits.set(slot, row, 0, Double.POSITIVE_INFINITY);
    }
    for (int j = 0; j < limits.unknowns(); j++) {
      limits.begin(3 + j, -100, 100);
      limits.add(3 + j, j, 1);
    }
  }

  /** η̇ = −40 η, and ÿ = −40 ẏ − 400 y. */
  private static Tasks papersRows(WalkingModel model, StanceTerms terms, ConstraintSolver force) {
    int slip = model.layout().slipRow();
    double[] wanted = new double[model.actuators().size()];
    wanted[0] = terms.slipLawRate() - 40 * (terms.rate[slip] - terms.value[slip]);
    for (int i = 1; i < wanted.length; i++) {
      wanted[i] = -40 * terms.rate[slip + i] - 400 * terms.value[slip + i];
    }
    Tasks tasks = new Tasks(wanted.length, wanted.length);
    tasks.addAll(force, terms.response, slip * terms.columns(), terms.columns(), wanted, 1);
    return tasks;
  }
}
