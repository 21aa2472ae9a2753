package gaitsmith.codegen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.internal.ModelCache;
import gaitsmith.codegen.internal.Options;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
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
