package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.models.Scout;
import gaitsmith.runtime.control.Leg;
import gaitsmith.workbench.catalogue.BundledModels;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The motors' figures, against sums of their own over the exported files. */
class MotorSizingTest {
  @TempDir Path folder;

  private JsonNode walk(Object model, String options) {
    return Cli.run(
            Stream.concat(
                    Stream.of("walk", model, "--json", "--out", folder),
                    Stream.of(options.split(" ")))
                .toArray())
        .ok()
        .json();
  }

  private static Path export(JsonNode walk, String file) {
    return Path.of(walk.get("report").asText().replace(".html", "")).resolve(file);
  }

  private static double[] column(List<CSVRecord> rows, String name) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(name))).toArray();
  }

  private static List<CSVRecord> rows(Path file) throws IOException {
    try (CSVParser parser =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(Files.readString(file)))) {
      return parser.getRecords();
    }
  }

  @Test
  void aGearedMotorHasBothSidesOfItsGear() throws IOException {
    Path geared =
        Files.writeString(
            folder.resolve("geared.yaml"),
            Files.readString(BundledModels.path("three-link"))
                .replace(
                    "actuated: [left_hip, right_hip]",
                    "actuated: {left: {drives: 6 * left_hip}, right: {drives: 6 * right_hip}}"));
    assertTrue(
        Cli.run("walk", geared, "--steps", 1, "--out", folder).out().contains("at the motor"));
    assertFalse(
        Cli.run("walk", "three-link", "--steps", 1, "--out", folder)
            .ok()
            .out()
            .contains("at the motor"));
    JsonNode walk = walk(geared, "--steps 4 --export csv");
    List<CSVRecord> rows = rows(export(walk, "trajectory.csv"));
    double[] time = column(rows, "time");
    double[] torque = column(rows, "u_left");
    double[] speed = column(rows, "v_left_hip");
    double squares = 0;
    double power = 0;
    for (int i = 1; i < time.length; i++) {
      squares +=
          (time[i] - time[i - 1]) * (torque[i] * torque[i] + torque[i - 1] * torque[i - 1]) / 2;
      power = Math.max(power, 6 * torque[i] * speed[i]);
    }
    double rms = Math.sqrt(squares / time[time.length - 1]);
    double fastest = Arrays.stream(speed).map(Math::abs).max().orElseThrow();
    JsonNode motor = walk.at("/motors/0");
    assertEquals(rms, motor.get("rmsTorque").asDouble(), 1e-9);
    assertEquals(6 * rms, motor.at("/joint/rmsTorque").asDouble(), 1e-9);
    assertEquals(6 * fastest, motor.get("peakSpeed").asDouble(), 1e-9);
    assertEquals(fastest, motor.at("/joint/peakSpeed").asDouble(), 1e-9);
    assertEquals(power, motor.get("peakPower").asDouble(), 1e-9);
    assertEquals(
        6 * rms, column(rows(export(walk, "motors.csv")), "Joint's RMS torque")[0], 1e-3 * 6 * rms);
  }

  /** The messages of an MCAP file, found by following its records' lengths. */
  private static List<JsonNode> messages(ByteBuffer records) {
    List<JsonNode> messages = new ArrayList<>();
    while (records.hasRemaining()) {
      int opcode = records.get();
      int length = (int) records.order(ByteOrder.LITTLE_ENDIAN).getLong();
      int start = records.position();
      if (opcode == 0x06) {
        messages.addAll(messages(records.slice(start + 40, length - 40)));
      } else if (opcode == 0x05) {
        messages.add(
            ControlLines.parse(
                StandardCharsets.UTF_8.decode(records.slice(start + 22, length - 22)).toString()));
      }
      records.position(start + length);
    }
    return messages;
  }

  @Test
  void theFiguresIn3dAreSumsOverEveryTick() throws IOException {
    JsonNode walk = walk("scout", "--speed 0.5 --duration 4 --no-stop --export mcap");
    byte[] file = Files.readAllBytes(export(walk, "trajectory.mcap"));
    List<JsonNode> ticks = messages(ByteBuffer.wrap(file, 8, file.length - 16).slice());
    assertEquals(Math.round(500 * walk.get("time").asDouble()), ticks.size());

    for (JsonNode motor : walk.get("motors")) {
      String name = motor.get("name").asText();
      ToDoubleFunction<JsonNode> torque = tick -> tick.get("u").get(name).asDouble();
      double meanSquare =
          ticks.stream().mapToDouble(torque).map(u -> u * u).average().orElseThrow();
      double power =
          ticks.stream()
              .mapToDouble(tick -> torque.applyAsDouble(tick) * tick.get("v").get(name).asDouble())
              .max()
              .orElseThrow();
      assertEquals(1, Math.sqrt(meanSquare) / motor.get("rmsTorque").asDouble(), 3e-3, name);
      assertEquals(power, motor.get("peakPower").asDouble(), 1e-9, name);
    }

    Scout scout = new Scout();
    double settled = walk.at("/commands/1/start").asDouble() + 7.5 / Scout.setup().omega();
    double work = 0;
    double squares = 0;
    double distance = 0;
    int count = 0;
    for (int i = 1; i < ticks.size(); i++) {
      JsonNode tick = ticks.get(i);
      if (tick.get("time").asDouble() > settled) {
        for (String joint : scout.actuators()) {
          double torque = tick.get("u").get(joint).asDouble();
          work += Math.max(0, torque * tick.get("v").get(joint).asDouble()) / 500;
          squares += torque * torque;
        }
        JsonNode from = ticks.get(i - 1).get("com");
        distance +=
            Math.hypot(
                tick.at("/com/x").asDouble() - from.get("x").asDouble(),
                tick.at("/com/y").asDouble() - from.get("y").asDouble());
        count++;
      }
    }
    double[] straight = new double[scout.coordinates().size()];
    double[] centre = new double[3];
    double[] sole = new double[3];
    scout.centreOfMass(straight, centre);
    scout.frame(Scout.setup().sole(Leg.LEFT).frame()).position(straight, sole);
    double weight = 9.81 * RobotDescription.read(BundledModels.path("scout")).mass();
    assertEquals(1, work / (weight * distance) / walk.get("work").asDouble(), 3e-3);
    assertEquals(
        1,
        Math.sqrt(squares / count)
            / (weight * (centre[2] - sole[2]))
            / walk.get("effort").asDouble(),
        3e-3);
  }
}
