package gaitsmith.codegen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.internal.ModelCache;
import gaitsmith.codegen.internal.Options;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.support.DeferringModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  @TempDir Path folder;

  private Description describe(String text) {
    return Equations.load(Robots.write(folder, "robot.yaml", text), Optional.empty());
  }

  private double[] load(Description description) {
    return Robots.everything(
        new ModelCache(folder.resolve("cache")).load(description, Options.DEFAULTS));
  }

  private List<Path> entries() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
      return files.toList();
    }
  }

  @Test
  void onlyAChangeOfStructureMakesANewEntry() throws IOException {
    String walker = Files.readString(Robots.BUNDLED.resolve("compass.yaml"));
    load(describe(walker));
    Object first = Files.readAttributes(entries().get(0), "unix:ino").get("ino");
    load(describe("# A comment.\n" + walker.replace("3 deg", "4 deg").replace("1.09183", "1.1")));
    assertEquals(1, entries().size());
    assertEquals(first, Files.readAttributes(entries().get(0), "unix:ino").get("ino"));
    load(describe(walker.replace("mass: 10", "mass: 11")));
    assertEquals(2, entries().size());
  }

  @Test
  void whatAWalkerDefersFollowsEachCopysOwnParameters() {
    String walker =
        """
        format: 1
        base: floating
        parameters: {shank: {value: 0.3, tunable: true}}
        links: {torso: {mass: 10, inertia: 0.2}}
        leg:
          pivot: {parent: torso, joint: roll, axis: x, at: [0, 0.1, 0], mass: 1, inertia: 0.01}
          thigh: {parent: pivot, joint: hip, mass: 2, com: [0, 0, -0.15], inertia: 0.02}
          shin: {parent: thigh, joint: knee, at: [0, 0, -0.3], mass: 3 * shank, inertia: 0.01}
          foot: {parent: shin, at: [0, 0, -shank]}
        actuated: [left_roll, left_hip, left_knee, right_roll, right_hip, right_knee]
        frames: [left_foot]
        soles:
          left: {frame: left_foot, points: [[0, 0]]}
          right: {frame: right_foot, points: [[0, 0]]}
        walking: {height: 0.5}
        """;
    RobotModel whole =
        new ModelCache(folder.resolve("cache")).load(describe(walker), Options.DEFAULTS);
    RobotModel model = RobotDescription.read(folder.resolve("robot.yaml")).compile();
    assertInstanceOf(DeferringModel.class, model);
    double[] before = Robots.everything(whole);
    assertArrayEquals(before, Robots.everything(model));

    RobotModel earlier = model.copy();
    model.setParameter("shank", 0.4);
    whole.setParameter("shank", 0.4);
    assertArrayEquals(Robots.everything(whole), Robots.everything(model));
    assertArrayEquals(Robots.everything(whole), Robots.everything(model.copy()));
    assertArrayEquals(before, Robots.everything(earlier));
  }

  @Test
  void aDamagedEntryIsMadeAgain() throws IOException {
    Description description = describe(Robots.PENDULUM);
    double[] expected = load(description);
    Path entry = entries().get(0);
    byte[] whole = Files.readAllBytes(entry);
    byte[] flipped = whole.clone();
    flipped[whole.length / 3] ^= 1;
    for (byte[] damaged : List.of(new byte[0], Arrays.copyOf(whole, whole.length / 2), flipped)) {
      Files.write(entry, damaged);
      assertArrayEquals(expected, load(description));
      assertEquals(whole.length, Files.size(entry));
    }
  }

  @Test
  void concurrentRunsAgreeAndLeaveOneFile() throws Exception {
    Description description = describe(Robots.PENDULUM);
    ExecutorService pool = Executors.newFixedThreadPool(4);
    List<Future<double[]>> results =
        pool.invokeAll(Collections.<Callable<double[]>>nCopies(4, () -> load(description)));
    pool.shutdown();
    for (Future<double[]> result : results) {
      assertArrayEquals(load(description), result.get());
    }
    assertEquals(1, entries().size());
  }

  @Test
  void aCacheThatCannotBeWrittenIsNoError() {
    Robots.write(folder, "cache", "a file is in the way");
    assertTrue(Arrays.stream(load(describe(Robots.PENDULUM))).allMatch(Double::isFinite));
  }
}
