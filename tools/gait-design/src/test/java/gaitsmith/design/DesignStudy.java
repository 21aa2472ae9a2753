package gaitsmith.design;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.stability.Orbit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The long study behind docs/gait-design.md. Its name keeps it out of the ordinary build. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class DesignStudy {
  private static final int BIPEDS = 20;
  private static final int REPEATS = 3;

  /** Of one design, in seconds. */
  private record Timed(Design design, double seconds) {}

  @Test
  void bundledRobots() throws NoGaitException {
    for (double speed : new double[] {1.05, 0.7, 0.4}) {
      repeat("rabbit", bundled("rabbit"), speed);
    }
    repeat("five-link-slip", bundled("five-link-slip"), 0.6);
    repeat("seven-link-slip", bundled("seven-link-slip"), 0.6);
    repeat(
        "seven-link-slip, mu 0.18",
        on(bundled("seven-link-slip"), new SmoothFloor(0.18, 0.06)),
        0.5);
  }

  @Test
  void publicRobot(@TempDir Path folder) throws IOException, NoGaitException {
    String urdf = System.getProperty("atlas", "");
    assumeTrue(!urdf.isEmpty(), "give -Datlas=/absolute/path/to/robot.urdf");
    String text =
        Files.readString(resource("atlas"))
            .replace("robot: URDF", "robot: '" + urdf.replace("'", "''") + "'");
    ModelFile atlas = ModelFile.read(Files.writeString(folder.resolve("atlas.yaml"), text));
    repeat("atlas, slip", atlas, 0.6);
    repeat("atlas, no slip", on(atlas, new NoSlipFloor(0.7)), 0.6);
  }

  @ParameterizedTest
  @CsvSource({
    "scaled-five-link, true",
    "scaled-seven-link, true",
    "scaled-five-link, false",
    "scaled-seven-link, false"
  })
  void seededBipeds(String name, boolean slips) {
    ModelFile file = ModelFile.read(resource(name));
    file = slips ? file : on(file, new NoSlipFloor(0.7));
    SplittableRandom random = new SplittableRandom(2026);
    List<Timed> found = new ArrayList<>();
    for (int biped = 1; biped <= BIPEDS; biped++) {
      for (String factor : file.model().parameters()) {
        file = file.withParameter(factor, random.nextDouble(0.7, 1.3));
      }
      try {
        found.add(time(file, 0.6));
      } catch (NoGaitException e) {
        print("%s %d: %s", name, biped, String.valueOf(e.getMessage()));
      }
    }
    print(
        "%s, %s: %d of %d, largest eigenvalue %.2f, median %.1f s, slowest %.1f s",
        name,
        slips ? "slip" : "no slip",
        found.size(),
        BIPEDS,
        found.stream()
            .mapToDouble(each -> each.design().report().orbit().spectralRadius())
            .max()
            .orElseThrow(),
        median(found),
        found.stream().mapToDouble(Timed::seconds).max().orElseThrow());
    assertTrue(found.size() >= 18);
  }

  private static void repeat(String title, ModelFile file, double speed) throws NoGaitException {
    List<Timed> runs = new ArrayList<>();
    for (int i = 0; i < REPEATS; i++) {
      runs.add(time(file, speed));
    }
    Orbit orbit = runs.get(0).design().report().orbit();
    Step step = orbit.step();
    print(
        "%s: %.4f m/s, step %.3f m, cost %.0f, peak %.1f N m, eigenvalue %.3f, first %.1f s, median %.1f s",
        title,
        step.length() / step.time(),
        step.length(),
        step.cost(),
        step.peakTorque(),
        orbit.spectralRadius(),
        runs.get(0).seconds(),
        median(runs));
  }

  private static Timed time(ModelFile file, double speed) throws NoGaitException {
    long start = System.nanoTime();
    Design design = new GaitDesigner(file.model(), file.setup()).design(speed);
    double seconds = (System.nanoTime() - start) / 1e9;
    Gaits.assertWalks(file.model(), design.setup(), speed);
    return new Timed(design, seconds);
  }

  private static double median(List<Timed> runs) {
    return runs.stream().mapToDouble(Timed::seconds).sorted().toArray()[runs.size() / 2];
  }

  private static ModelFile bundled(String name) {
    return ModelFile.read(Gaits.MODELS.resolve(name + ".yaml"));
  }

  private static Path resource(String name) {
    return Path.of(
        System.getProperty("gaitsmith.root"),
        "tools/gait-design/src/test/resources/gaitsmith/design",
        name + ".yaml");
  }

  private static ModelFile on(ModelFile file, Floor floor) {
    return file.withSetup(Gaits.on(file.setup(), floor)).suitedToFloor(change -> {});
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  private static void print(String pattern, Object... values) {
    System.out.println(String.format(Locale.ROOT, pattern, values));
  }
}
