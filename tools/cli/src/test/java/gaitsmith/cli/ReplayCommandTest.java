package gaitsmith.cli;

import static gaitsmith.cli.ControlLines.TRUTH;
import static gaitsmith.cli.ControlLines.WALK;
import static gaitsmith.cli.ControlLines.send;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.models.Scout;
import gaitsmith.runtime.onboard.FlightLog;
import gaitsmith.runtime.onboard.FlightRecorder;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.spatial.Footstep;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code replay} on what {@code control --record} wrote, whole and spoilt. */
class ReplayCommandTest {
  private static byte[] whole = {};
  private static int header;
  private static int record;

  @TempDir Path folder;

  @BeforeAll
  static void recordAWalk(@TempDir Path logs) throws IOException {
    send(WALK, "scout", "--record", logs.resolve("walk.log"));
    send(List.of(), "scout", "--record", logs.resolve("empty.log"));
    whole = Files.readAllBytes(logs.resolve("walk.log"));
    header = (int) Files.size(logs.resolve("empty.log"));
    record = (whole.length - header) / WALK.size();
  }

  private static byte[] first(int ticks) {
    return Arrays.copyOf(whole, header + ticks * record);
  }

  private static byte[] replacing(String text, String other) {
    return new String(first(1), StandardCharsets.ISO_8859_1)
        .replace(text, other)
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private Cli replay(byte[] log, String... options) throws IOException {
    return replay(Files.write(folder.resolve("flight.log"), log), options);
  }

  private Cli replay(Path log, String... options) {
    Stream<Object> words = Stream.of("replay", log, "--out", folder, "--json", "--export", "csv");
    return Cli.run(Stream.concat(words, Stream.of(options)).toArray());
  }

  @Test
  void theTorquesAreTheSameAndTheReportShowsTheEstimateWithoutAFloor() throws IOException {
    JsonNode json = replay(whole).ok().json();
    assertTrue(json.get("same").asBoolean());
    assertEquals(WALK.size(), json.get("ticks").asInt());
    assertEquals(0, json.get("largestDifference").asDouble());
    assertTrue(json.get("firstDifference").isNull());
    assertEquals(
        WALK.size(), json.at("/conditions/ok").asInt() + json.at("/conditions/saturated").asInt());
    assertEquals(0, json.get("dropped").asInt());
    assertFalse(json.get("cutShort").asBoolean());

    String page = Files.readString(Path.of(json.get("report").asText()));
    assertTrue(page.contains("\"ground\":[]") && page.contains("left, estimated"));
    assertFalse(page.contains("left, true"));
    List<String> rows = Files.readAllLines(folder.resolve("replay-scout/trajectory.csv"));
    assertEquals(WALK.size() / 5.0, rows.size() - 1, 1);
    assertFalse(rows.get(0).contains("left_friction"));
    List<String> steps = Files.readAllLines(folder.resolve("replay-scout/steps.csv"));
    assertEquals(TRUTH.steps().size(), steps.size() - 1);
    Footstep truth = TRUTH.steps().get(2);
    List<String> columns = List.of(steps.get(0).split(","));
    List<Double> step = Stream.of(steps.get(3).split(",")).map(Double::valueOf).toList();
    assertEquals(truth.landed(), step.get(columns.indexOf("landed")), 0.03);
    assertEquals(truth.length(), step.get(columns.indexOf("length")), 0.01);
    assertEquals(truth.width(), step.get(columns.indexOf("width")), 0.01);
  }

  @Test
  void aLogHasItsWalkingKeysAndOthersGiveOtherTorques() {
    Path log = folder.resolve("tuned.log");
    send(WALK.subList(0, 50), "scout", "--walking", "height=0.68", "--record", log);
    replay(log).ok();
    replay(log, "--model", "scout").ok();
    Cli other = replay(log, "--walking", "height=0.66");
    assertEquals(1, other.exit(), other.err());
    assertTrue(other.json().get("largestDifference").asDouble() > 0.1);
  }

  @Test
  void aResetIsReplayed() throws IOException {
    Path log = folder.resolve("reset.log");
    Supervisor supervisor = Supervisor.of(new Scout(), Scout.setup());
    double[] torque = new double[Scout.INPUTS];
    try (FlightLog samples = FlightLog.open(Files.write(folder.resolve("samples.log"), first(60)));
        FlightRecorder recorder = new FlightRecorder(log, supervisor, "scout", "")) {
      while (samples.next()) {
        if (samples.tick() == 30) {
          supervisor.reset();
        }
        supervisor.tick(samples.sensors(), torque);
        recorder.record(samples.sensors());
      }
      assertFalse(Arrays.equals(samples.torque(), torque));
    }
    replay(log).ok();
  }

  @Test
  void eachIncidentNamesItsSignalAndWhatWasDoneAndHasARow() throws IOException {
    List<String> lines = new ArrayList<>(WALK.subList(0, 200));
    for (int tick = 0; tick < lines.size(); tick++) {
      if (tick == 52 || tick >= 120) {
        lines.set(tick, lines.get(tick).replaceFirst("\"spin\":\\[[^,]*", "\"spin\":[500"));
      }
    }
    lines.subList(80, 83).clear();
    Path log = folder.resolve("faulty.log");
    send(lines, "scout", "--record", log);
    JsonNode incidents = replay(log).ok().json().get("incidents");
    assertEquals(0.104, incidents.at("/0/time").asDouble(), 1e-9);
    String words = incidents.findValuesAsText("what").toString();
    assertTrue(
        words.matches(
            "(?i).*gyro.*500.*keeps its last command.*\\(late\\).*lasts, so the supervisor stops.*"),
        words);
    assertTrue(
        Files.readAllLines(folder.resolve("replay-scout/trajectory.csv")).stream()
            .anyMatch(
                row ->
                    row.startsWith("0.104")
                        && row.contains(",500,")
                        && row.contains(",out-of-range,")));
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aLogThatCannotBeWrittenIsSaidWhileTheRobotStillRuns() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process control =
        new ProcessBuilder(
                "sh",
                "-c",
                "ulimit -f 100; exec \"$@\"",
                "sh",
                java,
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "control",
                "scout",
                "--record",
                folder.resolve("full.log").toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader errors = control.errorReader(StandardCharsets.UTF_8)) {
      control
          .getOutputStream()
          .write((String.join("\n", WALK.subList(0, 50)) + "\n").getBytes(StandardCharsets.UTF_8));
      control.getOutputStream().flush();
      String warning = assertTimeoutPreemptively(Duration.ofMinutes(1), errors::readLine);
      assertTrue(warning.contains("full.log: cannot write it"), warning);
      assertTrue(control.isAlive());
      control.getOutputStream().close();
      assertEquals(2, control.waitFor());
    } finally {
      control.destroy();
    }
  }

  @Test
  void aCutTailIsLeftOut() throws IOException {
    JsonNode json =
        replay(Arrays.copyOf(whole, header + 20 * record + 7), "--export", "gif").ok().json();
    assertEquals(20, json.get("ticks").asInt());
    assertTrue(json.get("cutShort").asBoolean());
    assertEquals(1, replay(first(1), "--export", "svg").ok().json().get("ticks").asInt());
  }

  @Test
  void droppedTicksAreCounted() throws IOException {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    log.writeBytes(first(20));
    log.write(whole, header + 23 * record, 10 * record);
    Cli run = replay(log.toByteArray());
    assertEquals(1, run.exit(), run.err());
    assertEquals(3, run.json().get("dropped").asInt());
    assertEquals(20, run.json().get("firstDropped").asInt());
    assertEquals(23, run.json().get("firstDifference").asInt());
  }

  @Test
  void aFlippedBitLosesOneTick() throws IOException {
    byte[] log = first(40);
    log[header + 30 * record + 100] ^= 1;
    Cli run = replay(log);
    assertEquals(2, run.exit());
    assertTrue(run.err().contains("flight.log: the log is damaged at tick 30"), run.err());
    assertEquals(39, run.json().get("ticks").asInt());
    assertEquals(1, run.json().get("dropped").asInt());
    assertTrue(Files.exists(Path.of(run.json().get("report").asText())));
  }

  @Test
  void aLogThatCannotBeUsedIsRefused() throws IOException {
    replay(folder.resolve("absent.log")).refused("absent.log", "no such file");
    replay(folder).refused("cannot read it");
    replay(new byte[0]).refused("flight.log", "not a flight log");
    replay(WALK.get(0).getBytes(StandardCharsets.UTF_8)).refused("not a flight log");
    replay(replacing("LOG\n\0\0\0\2", "LOG\n\0\0\0\3")).refused("format 3");
    replay(Arrays.copyOf(whole, header - 3)).refused("header is damaged");
    replay(first(0)).refused("before its first tick");
    replay(replacing("left_knee", "left_shin")).refused("joint 4", "'left_shin'", "'left_knee'");
    replay(first(1), "--model", "compass").refused("does not walk in 3D");
    assertFalse(Files.exists(folder.resolve("replay-scout.html")));
  }

  @Test
  void aDescriptionThatIsGoneMustBeGiven() throws IOException {
    replay(replacing("scout", "a/b.c")).refused("a/b.c", "--model");
    replay(replacing("scout", "a/b.c"), "--model", "scout").ok();
    Path nameless = folder.resolve("nameless.log");
    new FlightRecorder(nameless, new Scout(), "").close();
    replay(nameless).refused("names no description", "--model");
  }
}
