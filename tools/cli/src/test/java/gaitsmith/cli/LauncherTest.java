package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.text.TextFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the checkout's launcher, with a stand-in for Maven that counts its builds. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LauncherTest {
  /** Its product prints the source that it was built from, and its arguments. */
  private static final String MAVEN =
      """
    echo built >> builds
    if grep -q mistake modeler/Source.java; then echo "cannot find symbol"; exit 1; fi
    bin=tools/cli/target/quick/gaitsmith-1/gaitsmith-1/bin
    mkdir -p $bin
    echo "printf '%s|' $(cat modeler/Source.java) \\"\\$@\\"" > $bin/gaitsmith
    """;

  private final List<Process> started = new ArrayList<>();
  private Path root;
  private Path lock;

  @BeforeEach
  void makeACheckout(@TempDir Path folder) throws IOException {
    root = folder.resolve("a checkout");
    for (String module : List.of("generated-runtime", "codegen", "models", "tools")) {
      Files.createDirectories(root.resolve(module));
    }
    lock = Files.createDirectories(root.resolve("target/launcher")).resolve("lock");
    Files.copy(Cli.ROOT.resolve("gaitsmith"), root.resolve("gaitsmith"));
    write("pom.xml", "");
    write("modeler/Source.java", "first");
    standIn("mvn", MAVEN);
  }

  @AfterEach
  void stopWhatIsLeft() {
    started.forEach(Process::destroyForcibly);
  }

  private void write(String file, String text) {
    TextFiles.write(root.resolve(file), text);
  }

  private void standIn(String program, String script) {
    write("bin/" + program, "#!/bin/sh\n" + script);
    assertTrue(root.resolve("bin/" + program).toFile().setExecutable(true));
  }

  private Process start(String... arguments) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", root.resolve("gaitsmith").toString());
    builder.command().addAll(List.of(arguments));
    builder
        .environment()
        .put("PATH", root.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    Process process = builder.start();
    started.add(process);
    return process;
  }

  private static Cli finish(Process process) throws InterruptedException {
    String out = process.inputReader().lines().collect(Collectors.joining("\n"));
    String err = process.errorReader().lines().collect(Collectors.joining("\n"));
    return new Cli(process.waitFor(), out, err);
  }

  private int builds() throws IOException {
    Path log = root.resolve("builds");
    return Files.exists(log) ? Files.readAllLines(log).size() : 0;
  }

  @Test
  void buildsOnlyWhenASourceHasChanged() throws Exception {
    assertEquals("first|walk|my robot|", finish(start("walk", "my robot")).ok().out());

    write("modeler/Source.java", "first");
    write("modeler/src/test/SourceTest.java", "a test");
    write("modeler/target/Source.class", "a product");
    assertEquals(new Cli(0, "first|", ""), finish(start()));
    assertEquals(1, builds());

    write("modeler/Source.java", "later");
    assertEquals("later|", finish(start()).ok().out());
    assertEquals(2, builds());
  }

  @Test
  void aFailedBuildShowsItsLogAndLeavesNoLock() throws Exception {
    write("modeler/Source.java", "mistake");
    Cli run = finish(start());
    assertEquals(3, run.exit());
    assertTrue(run.err().contains("cannot find symbol"), run.err());
    assertFalse(Files.isSymbolicLink(lock));
  }

  @Test
  void twoRunsWaitForALivingOwnerAndThenShareOneBuild() throws Exception {
    long owner = ProcessHandle.current().pid();
    Files.createSymbolicLink(lock, Path.of(Long.toString(owner)));
    List<Process> runs = List.of(start(), start());
    for (Process run : runs) {
      assertEquals(
          "Waiting for the build in process " + owner + "...", run.errorReader().readLine());
    }
    assertEquals(0, builds());

    Files.delete(lock);
    for (Process run : runs) {
      assertEquals("first|", finish(run).ok().out());
    }
    assertEquals(1, builds());
  }

  @Test
  void aDeadOwnersLockIsTaken() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Files.createSymbolicLink(lock, Path.of(Long.toString(dead.pid())));
    assertEquals("first|", finish(start()).ok().out());
    assertFalse(Files.isSymbolicLink(lock));
  }

  @Test
  void aFolderThatTakesNoLinksIsAnErrorAndNotAnEndlessWait() throws Exception {
    standIn("ln", "exit 1");
    Cli run = finish(start());
    assertEquals(3, run.exit());
    assertTrue(run.err().contains("cannot make a symbolic link"), run.err());
  }
}
