package gaitsmith.design;

import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.models.Rabbit;
import gaitsmith.models.SevenLinkNoSlip;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Sticking against sliding, for the table in docs/gait-design.md. Its name keeps it out of the
 * ordinary build.
 */
class SlidingStudy {
  private static final double SPEED = 0.6;

  /** A design uses this share of a stuck foot's friction, where a sliding foot uses it all. */
  private static final double GRIP = 0.85;

  @ParameterizedTest
  @CsvSource({
    "rabbit, 0.2,",
    "rabbit, 0.1,",
    "rabbit, 0.01,",
    "seven-link-no-slip, 0.2,",
    "seven-link-no-slip, 0.1,",
    "seven-link-no-slip, 0.01,",
    "seven-link-no-slip, 0.2, 25",
    "seven-link-no-slip, 0.15, 25",
    "seven-link-no-slip, 0.1, 25",
    "seven-link-no-slip, 0.05, 25"
  })
  void stickingAgainstSliding(String name, double mu, String limit) {
    WalkingModel model = name.equals("rabbit") ? new Rabbit() : new SevenLinkNoSlip();
    Setup setup = name.equals("rabbit") ? Rabbit.setup() : SevenLinkNoSlip.setup();
    if (limit != null) {
      setup = Gaits.limited(model, setup, Double.parseDouble(limit));
    }
    Setup stuck = Gaits.on(setup, new NoSlipFloor(mu / GRIP));
    Setup icy = Gaits.on(setup, new CoulombFloor(mu, mu));
    Optional<Design> sticking = tryDesign(new GaitDesigner(model, stuck));
    Optional<Design> sliding = tryDesign(new GaitDesigner(model, icy).withSlides());
    System.out.printf(
        "%s, mu %s, limit %s%n  sticking: %s%n  sliding: %s%n",
        name,
        mu,
        limit,
        sticking.map(design -> describe(model, design, mu)).orElse("none"),
        sliding.map(design -> describe(model, design, mu)).orElse("none"));
    sliding.ifPresent(design -> assertTrue(Math.abs(design.report().orbit().step().slip()) > 1e-6));
  }

  private static Optional<Design> tryDesign(GaitDesigner designer) {
    try {
      return Optional.of(designer.design(SPEED));
    } catch (NoGaitException e) {
      return Optional.empty();
    }
  }

  private static String describe(WalkingModel model, Design design, double mu) {
    Gaits.assertWalks(model, design.setup(), SPEED);
    Step step = design.report().orbit().step();
    return String.format(
        Locale.ROOT,
        "cost %.0f, peak %.0f N m, slid %.3f m, eigenvalue %.2f; at 0.9 mu %s, at 1.1 mu %s",
        step.cost(),
        step.peakTorque(),
        step.slip(),
        design.report().orbit().spectralRadius(),
        walkOn(model, design, 0.9 * mu),
        walkOn(model, design, 1.1 * mu));
  }

  private static String walkOn(WalkingModel model, Design design, double mu) {
    Setup setup = Gaits.on(design.setup(), new CoulombFloor(mu, mu));
    WalkResult walk = new Simulator(model, setup).walk(50);
    return walk.steps().size() + (walk.admissible() ? " admissible steps" : " steps");
  }
}
