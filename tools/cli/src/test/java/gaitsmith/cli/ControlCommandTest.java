package gaitsmith.cli;

import static gaitsmith.cli.ControlLines.TORQUES;
import static gaitsmith.cli.ControlLines.WALK;
import static gaitsmith.cli.ControlLines.parse;
import static gaitsmith.cli.ControlLines.send;
import static gaitsmith.runtime.model.RobotState.JOINTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Json;
import gaitsmith.models.Scout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The protocol of {@code control}. */
class ControlCommandTest {
  private static final List<String> JOINTS = new Scout().coordinates().stream().skip(6).toList();

  /** A good line with one key's text replaced, or added. */
  private static String with(String key, String value) {
    return without(key).replaceFirst("}$", ",\"" + key + "\":" + value + "}");
  }

  private static String without(String key) {
    return ((ObjectNode) parse(WALK.get(0))).without(key).toString();
  }

  private static void assertTorques(int tick, JsonNode answer) {
    List<String> motors = new Scout().actuators();
    for (int motor = 0; motor < motors.size(); motor++) {
      JsonNode torque = answer.path("torque").path(JOINTS.indexOf(motors.get(motor)));
      assertEquals(TORQUES.get(tick)[motor], torque.asDouble(Double.NaN), 0, "tick " + tick);
    }
  }

  @Test
  void theGreetingNamesTheJointsAndThePose() {
    List<JsonNode> lines = send(List.of(), "scout");
    assertEquals(1, lines.size());
    JsonNode greeting = lines.get(0);
    assertEquals(1, greeting.get("format").asInt());
    assertEquals(Json.strings(JOINTS), greeting.get("joints"));
    assertEquals(parse(WALK.get(0)).get("q"), greeting.at("/start/q"));
    assertEquals(1, greeting.at("/start/orientation/0").asDouble(), 1e-6);
    assertEquals(0.7, greeting.at("/start/position/2").asDouble(), 0.15);
  }

  @Test
  void theStartIsOfTheFilesOwnRootWhereTheBaseCarriesItTurned(@TempDir Path folder) {
    Path file = Cli.ROOT.resolve("tools/workbench/src/test/resources/bipeds/y-up.urdf");
    Cli.run("new", folder.resolve("biped"), "--urdf", file, "--base", "floating").ok();
    JsonNode turn = send(List.of(), folder.resolve("biped.yaml")).get(0).at("/start/orientation");
    double[] q = new double[4];
    Arrays.setAll(q, i -> turn.get(i).asDouble());
    assertEquals(1, 2 * (q[2] * q[3] + q[0] * q[1]), 1e-6, "the height of the root's y axis");
  }

  @Test
  void linesWithoutPositionAndVelocityGiveTheTorquesThatWalkedInTheSimulator() {
    List<JsonNode> answers = send(WALK, "scout");
    assertEquals(WALK.size() + 1, answers.size());
    for (int tick = 0; tick < WALK.size(); tick++) {
      assertTorques(tick, answers.get(tick + 1));
    }
    assertEquals("ok", answers.get(1).get("status").asText());
    assertEquals(0.3, answers.get(WALK.size()).at("/velocity/0").asDouble(), 0.15);
  }

  @Test
  void aStopActsOnAnOldSampleAndOutlastsAResetThatComesWithIt() {
    List<String> lines =
        List.of(
            WALK.get(0),
            with("stop", "true"),
            WALK.get(1),
            WALK.get(2).replace("{", "{\"stop\":true,\"reset\":true,"),
            WALK.get(3),
            WALK.get(4).replace("{", "{\"reset\":true,"));
    List<JsonNode> answers = send(lines, "scout").subList(1, 1 + lines.size());
    assertEquals(
        List.of("standing", "stopped", "stopped", "stopped", "stopped", "standing"),
        answers.stream().map(answer -> answer.get("mode").asText()).toList());
    assertEquals("stop-asked", answers.get(1).get("status").asText());
    answers.get(1).at("/servo/kp").forEach(gain -> assertEquals(0, gain.asDouble()));
  }

  @Test
  void ordersChangeTheAnswerAndAreReplayed(@TempDir Path folder) {
    String orders =
        "{\"lower\":0.1,\"lean\":[0,0.1],\"goal\":[1,0,0],\"posture\":{\"left_elbow\":-1},\"reach\":{\"trunk\":[0,0,0]},";
    List<String> lines = WALK.stream().limit(60).map(line -> line.replace("{", orders)).toList();
    Path log = folder.resolve("orders.log");
    JsonNode last = send(lines, "scout", "--record", log).get(lines.size());
    int elbow = JOINTS.indexOf("left_elbow");
    assertTrue(last.at("/servo/q/" + elbow).asDouble() < -0.03, last.toString());
    assertEquals(0, last.at("/pose/0").asDouble(1), 0.02);
    Cli.run("replay", log, "--out", folder, "--export", "none").ok();
  }

  @Test
  void aGivenStateIsUsedAndNeedsNoAccelerometer() {
    String line =
        without("acceleration").replace("{", "{\"position\":[0,0,0.7],\"velocity\":[0.25,0,0],");
    JsonNode answer = send(List.of(line), "scout").get(1);
    assertEquals(0.25, answer.at("/velocity/0").asDouble(), 1e-12, answer.toString());
    assertEquals(JOINTS.size(), answer.get("torque").size());
  }

  @Test
  void aMalformedMapIsNamedAndTheTickIsStillAnswered() {
    String good = "{\"z\":[[-0.7,null],[-0.7,-0.7]],\"cell\":0.03,\"corner\":[0,0]}";
    assertEquals("ok", send(List.of(with("ground", good)), "scout").get(1).get("status").asText());
    List<String> maps =
        List.of(
            "7",
            "[[1]]",
            "{}",
            good.replace("-0.7,null", "-0.7"),
            good.replace("null", "\"hole\""),
            good.replace("0.03", "0"),
            good.replace("[0,0]", "[0,{}]"),
            good.replace("-0.7", "-700"));
    List<String> lines = new ArrayList<>();
    for (int tick = 0; tick < maps.size(); tick++) {
      lines.add(WALK.get(tick).replace("{", "{\"ground\":" + maps.get(tick) + ","));
    }
    List<JsonNode> answers = send(lines, "scout");
    for (int tick = 0; tick < maps.size(); tick++) {
      assertEquals("bad-map", answers.get(tick + 1).path("status").asText(), maps.get(tick));
      assertTorques(tick, answers.get(tick + 1));
    }
  }

  @Test
  void eachBadLineIsNamedAndChangesNothing() {
    List<Map.Entry<String, String>> faults =
        List.of(
            Map.entry("", "one JSON object"),
            Map.entry("[1]", "one JSON object"),
            Map.entry("{\"time\": 1", "not valid JSON"),
            Map.entry(WALK.get(0) + " {}", "more after"),
            Map.entry(with("spin", "[0,0,,]"), "'spin'"),
            Map.entry(with("time", "\"now\""), "'time' must be a finite number"),
            Map.entry(with("time", "1e999"), "'time' must be a finite number"),
            Map.entry(with("time", "1".repeat(5000)), "'time'"),
            Map.entry(with("q", "[0]"), "'q' must be a list of 18"),
            Map.entry(with("v", "null"), "'v' must be a list of 18"),
            Map.entry(with("spin", "[0,0,NaN]"), "'spin' must be"),
            Map.entry(with("command", "[0,0,0,0]"), "'command' must be"),
            Map.entry(with("forces", "[0,0,0,0,0,0]"), "'forces' must be two lists"),
            Map.entry(with("orientation", "[0,0,0,0]"), "'orientation' must be a quaternion"),
            Map.entry(with("position", "[0,0,1]"), "'velocity' is missing"),
            Map.entry(with("velocity", "[0,0,0]"), "'position' is missing"),
            Map.entry(with("lower", "[1]"), "'lower' must be a finite number"),
            Map.entry(with("goal", "[1,2]"), "'goal' must be a list of 3"),
            Map.entry(with("posture", "{\"left_elbo\":1}"), "did you mean 'left_elbow'"),
            Map.entry(with("reach", "{\"trunk\":[1,2,3,4]}"), "a list of 3 or 6"),
            Map.entry(with("comand", "[0,0,0]"), "'comand'"),
            Map.entry(WALK.get(0).replace("{", "{\"time\":0,"), "'time' is given twice"),
            Map.entry(without("time"), "'time' is missing"),
            Map.entry(without("q"), "'q' is missing"),
            Map.entry(without("v"), "'v' is missing"),
            Map.entry(without("spin"), "'spin' is missing"),
            Map.entry(without("acceleration"), "'acceleration' is missing"));
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < faults.size(); i++) {
      lines.addAll(List.of(faults.get(i).getKey(), WALK.get(i)));
    }
    List<JsonNode> answers = send(lines, "scout");
    for (int i = 0; i < faults.size(); i++) {
      JsonNode answer = answers.get(2 * i + 1);
      String cause = faults.get(i).getValue();
      assertTrue(answer.path("error").asText().contains(cause), cause + ": " + answer);
      assertTorques(i, answers.get(2 * i + 2));
    }
  }

  @Test
  void anyLineGivesTorquesWithinTheirLimitsOrAnError(@TempDir Path folder) {
    List<String> scraps =
        List.of(
            "", "-", "9", "e9", "e300", "NaN", "\"", "\\", ",", "[", "]", "{", "}", ":", "é", "\0");
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      StringBuilder line = new StringBuilder(WALK.get(i % WALK.size()));
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(line.length());
        line.replace(at, at + random.nextInt(3), scraps.get(random.nextInt(scraps.size())));
      }
      lines.add(line.toString());
    }
    Path log = folder.resolve("fuzz.log");
    List<JsonNode> answers = send(lines, "scout", "--record", log);
    assertEquals(lines.size() + 1, answers.size());
    double[] limits = JOINTS.stream().mapToDouble(Scout.setup()::torqueLimit).toArray();
    int used = 0;
    for (JsonNode answer : answers.subList(1, answers.size())) {
      assertNotEquals(answer.has("error"), answer.has("torque"), answer.toString());
      for (int joint = 0; joint < answer.path("torque").size(); joint++) {
        assertTrue(Math.abs(answer.get("torque").get(joint).asDouble()) <= limits[joint]);
      }
      used += answer.has("torque") ? 1 : 0;
    }
    assertTrue(used > 1000 && used < 2000, used + " lines were used");

    JsonNode replay =
        Cli.run("replay", log, "--out", folder, "--export", "none", "--json").ok().json();
    assertEquals(used, replay.get("ticks").asInt());
    assertTrue(replay.get("conditions").has("jump"), replay.toString());
  }

  @Test
  void aLogNeverOverwritesAFile(@TempDir Path folder) throws IOException {
    Path log = Files.writeString(folder.resolve("old.log"), "kept");
    Cli.run("control", "scout", "--record", log).refused("old.log", "exists already");
    assertEquals("kept", Files.readString(log));
  }
}
