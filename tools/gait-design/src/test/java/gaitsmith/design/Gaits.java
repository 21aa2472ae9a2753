package gaitsmith.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.stability.Stability;
import java.nio.file.Path;

/** What the tests and the study ask of a design. */
final class Gaits {
  /** The bundled descriptions. */
  static final Path MODELS =
      Path.of(System.getProperty("gaitsmith.root"), "models/src/main/gaitsmith");

  private Gaits() {}

  /** Designs, then judges the result with a simulator and a return map of its own. */
  static Design designAndCheck(WalkingModel model, Setup setup, double speed)
      throws NoGaitException {
    Design design = new GaitDesigner(model, setup).design(speed);
    assertWalks(model, design.setup(), speed);
    return design;
  }

  static void assertWalks(WalkingModel model, Setup setup, double speed) {
    WalkResult walk = new Simulator(model, setup).walk(50);
    assertTrue(walk.admissible(), walk.outcome() + " " + walk.violations());
    assertEquals(speed, walk.meanSpeed(), 0.02 * speed);
    assertTrue(new Stability(model, setup).orbit().orElseThrow().stable());
  }

  static Setup on(Setup setup, Floor floor) {
    return setup.withTerrain(Terrain.level(floor));
  }

  /** The setup with one torque limit on every motor. */
  static Setup limited(WalkingModel model, Setup setup, double limit) {
    Setup weaker = setup;
    for (String actuator : model.actuators()) {
      weaker = weaker.withTorqueLimit(actuator, limit);
    }
    return weaker;
  }
}
