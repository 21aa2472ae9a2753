package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.CompiledModel;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Violation;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.stability.Eigenvalue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Short ways to vary a setup and to watch a run. */
final class Walks {
  private Walks() {}

  static WalkingModel model(String name) {
    return name.equals("five-link-slip") ? new FiveLinkSlip() : new SevenLinkSlip();
  }

  static Setup setup(String name) {
    return name.equals("five-link-slip") ? FiveLinkSlip.setup() : SevenLinkSlip.setup();
  }

  static Setup under(Setup setup, UnaryOperator<ControlSettings> change) {
    return setup.withControl(change.apply(setup.control()));
  }

  static Setup on(Setup setup, Floor floor) {
    return setup.withTerrain(new Terrain(floor, setup.terrain().slope(), List.of()));
  }

  static CompiledModel compile(Path folder, String description) {
    TextFiles.write(folder.resolve("walker.yaml"), description);
    // Unchecked, since a test may want a walker that cannot be controlled.
    RobotDescription walker = RobotDescription.read(folder.resolve("walker.yaml"));
    return new CompiledModel(walker.compile(), Optional.of(walker.setup()), walker.warnings());
  }

  /** One reading from each sample of a run. */
  static <T> List<T> record(Simulator simulator, int steps, Function<Sample, T> reading) {
    List<T> readings = new ArrayList<>();
    simulator.walk(steps, sample -> readings.add(reading.apply(sample)));
    return readings;
  }

  /** Asserts that each expected (re, im) pair is among the eigenvalues. */
  static void assertAmong(List<Eigenvalue> found, double tolerance, double... expected) {
    for (int i = 0; i < expected.length; i += 2) {
      double re = expected[i];
      double im = expected[i + 1];
      assertTrue(
          found.stream()
              .anyMatch(value -> Math.hypot(value.re() - re, value.im() - im) < tolerance),
          re + " + " + im + "i is not in " + found);
    }
  }

  static Set<Violation.Cause> causes(WalkResult result) {
    return result.violations().stream().map(Violation::cause).collect(Collectors.toSet());
  }
}
