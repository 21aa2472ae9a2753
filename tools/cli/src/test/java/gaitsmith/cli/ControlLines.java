package gaitsmith.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Json;
import gaitsmith.models.Scout;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A short simulated walk of Scout as lines for {@code control}, and a way to send them. */
final class ControlLines {
  static final List<String> WALK = new ArrayList<>();

  /** What the simulator's own supervisor answered to each. */
  static final List<double[]> TORQUES = new ArrayList<>();

  static final SpatialResult TRUTH = walk();

  private ControlLines() {}

  private static SpatialResult walk() {
    Supervisor supervisor = Supervisor.of(new Scout(), Scout.setup());
    OnBoard.Program tap =
        (sensors, torque) -> {
          WALK.add(line(sensors));
          Condition condition = supervisor.tick(sensors, torque);
          TORQUES.add(torque.clone());
          return condition;
        };
    return new OnBoard(new Scout(), Scout.setup(), supervisor, tap)
        .walk(Scenario.of(new Command(1.5, 0.3, 0, 0)), tick -> {})
        .run();
  }

  private static String line(Sensors sensors) {
    ObjectNode line = Json.object().put("time", sensors.time());
    line.set("q", Json.numbers(sensors.get(Channel.JOINT_POSITIONS)));
    line.set("v", Json.numbers(sensors.get(Channel.JOINT_VELOCITIES)));
    line.set("spin", Json.numbers(sensors.get(Channel.GYRO)));
    line.set("acceleration", Json.numbers(sensors.get(Channel.ACCELEROMETER)));
    line.set("orientation", Json.numbers(sensors.get(Channel.ORIENTATION)));
    line.set("sole_forces", Json.rows(sensors.get(Channel.SOLE_FORCES), 3));
    line.set("command", Json.numbers(sensors.get(Channel.COMMAND)));
    return line.toString();
  }

  static JsonNode parse(String line) {
    return new Cli(0, line, "").json();
  }

  /** Runs {@code control} on these lines, and returns the greeting and the answers. */
  static List<JsonNode> send(List<String> lines, Object... arguments) {
    InputStream before = System.in;
    System.setIn(
        new ByteArrayInputStream(
            (String.join("\n", lines) + (lines.isEmpty() ? "" : "\n"))
                .getBytes(StandardCharsets.UTF_8)));
    try {
      Cli run = Cli.run(Stream.concat(Stream.of("control"), Stream.of(arguments)).toArray()).ok();
      return run.out().lines().map(ControlLines::parse).toList();
    } finally {
      System.setIn(before);
    }
  }
}
