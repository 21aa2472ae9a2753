package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Violation;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.runtime.stability.Stability;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/** Three classic walkers against their published fixed points. */
class PublishedWalkersTest {
  private static Orbit orbit(WalkingModel model, Setup setup) {
    return new Stability(model, setup).orbit().orElseThrow();
  }

  private static Setup compassAt(double degrees) {
    return Compass.setup()
        .withTerrain(new Terrain(new NoSlipFloor(), Math.toRadians(degrees), List.of()));
  }

  @Test
  void theThreeLinkWalkerOfGrizzleAbbaAndPlestan() {
    Orbit orbit = orbit(new ThreeLink(), ThreeLink.setup());
    double[] v = orbit.preImpact().v();
    assertEquals(1.602409, v[ThreeLink.BASE_PITCH] + v[ThreeLink.LEFT_HIP], 1e-5);
    assertEquals(0.82787, orbit.step().time(), 1e-5);
    assertEquals(0.5550, orbit.eigenvalues().get(0).re(), 1e-3);
    assertTrue(orbit.walk().admissible());
  }

  @Test
  void itsImpactNeedsAFrictionCoefficientOf0Point5747() {
    State before = orbit(new ThreeLink(), ThreeLink.setup()).preImpact();
    WalkResult checked =
        new Simulator(new ThreeLink(), Walks.on(ThreeLink.setup(), new NoSlipFloor(0.5)))
            .walkFromTouchdown(before, 1, sample -> {});
    assertEquals(
        new Violation(
            1, 0, Violation.Cause.FRICTION, "the impact needs a friction coefficient of 0.5747"),
        checked.violations().get(0));
    DoubleFunction<ContactMode> modeAfter =
        mu -> {
          List<ContactMode> modes = new ArrayList<>();
          new Simulator(new ThreeLink(), Walks.on(ThreeLink.setup(), new CoulombFloor(mu, mu)))
              .walkFromTouchdown(before, 1, sample -> modes.add(sample.contactMode()));
          return modes.get(0);
        };
    assertEquals(ContactMode.SLIDING_FORWARD, modeAfter.apply(0.5));
    assertEquals(ContactMode.STUCK, modeAfter.apply(2));
  }

  @Test
  void itHasNoFixedPointWithItsTorsoAtPiOver12() {
    Setup upright =
        ThreeLink.setup()
            .withGait(ThreeLink.setup().gait().withCurve("torso", Bezier.of(Math.PI / 12)));
    assertEquals(Optional.empty(), new Stability(new ThreeLink(), upright).orbit());
  }

  @Test
  void theCompassGaitOfGoswamiThuilotAndEspiau() {
    Orbit orbit = orbit(new Compass(), Compass.setup());
    double[] q = orbit.postImpact().q();
    double[] v = orbit.postImpact().v();
    // Their angles are from the vertical and turn the other way; ours are from the floor's normal.
    double slope = Math.toRadians(3);
    assertArrayEquals(
        new double[] {-0.32338855, 0.21866879, -0.37718213, -1.0918269},
        new double[] {
          -q[Compass.RIGHT_HIP] - slope,
          -q[Compass.LEFT_HIP] - slope,
          -v[Compass.RIGHT_HIP],
          -v[Compass.LEFT_HIP]
        },
        1e-5);
    assertEquals(0.7347210, orbit.step().time(), 1e-6);
    Walks.assertAmong(
        orbit.eigenvalues(), 1e-4, -0.199726, 0.544476, -0.199726, -0.544476, 0.131573, 0);
  }

  @Test
  void itsPeriodDoublesBetween4Point3And4Point5Degrees() {
    assertTrue(orbit(new Compass(), compassAt(4.3)).stable());
    Orbit unstable = orbit(new Compass(), compassAt(4.5));
    assertTrue(unstable.eigenvalues().get(0).re() < -1 && !unstable.stable());
    assertEquals(-1, orbit(new Compass(), compassAt(4.391)).eigenvalues().get(0).re(), 1e-3);
  }

  @Test
  void theSimplestWalkerOfGarciaAndOthers() {
    Orbit orbit = orbit(new SimplestWalker(), SimplestWalker.setup());
    double[] q = orbit.postImpact().q();
    double[] v = orbit.postImpact().v();
    int stance = SimplestWalker.LEFT_HIP;
    int swing = SimplestWalker.RIGHT_HIP;
    assertArrayEquals(
        new double[] {0.200161072169750, -0.199906060087682, 0.400322144339512, -0.015805473227965},
        new double[] {-q[stance], -v[stance], q[swing] - q[stance], v[swing] - v[stance]},
        1e-7);
    assertEquals(3.8819400, orbit.step().time(), 1e-6);
    Walks.assertAmong(orbit.eigenvalues(), 1e-4, -0.196668, 0.544728, -0.196668, -0.544728);
  }
}
