package gaitsmith.workbench.pipe;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.channel.Channel;
import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.FlightRecorder;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.spatial.SpatialController;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A 3D walker's supervised controller behind lines of JSON: {@link #greeting} once, then an {@link
 * #answer} to each line of sensor readings. One thread at a time.
 */
public final class ControlPipe implements AutoCloseable {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /** Writes the fields of one line. */
  private interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private final RobotDescription description;
  private final WholeBodyModel model;
  private final Supervisor supervisor;
  private final Sensors sensors;
  private final JointCommand command;
  private final Channels channels = new Channels();
  private final double[] row;

  private @Nullable FlightRecorder recorder;
  private Path log = Path.of("");

  /** Compiles the walker. */
  public ControlPipe(RobotDescription description) {
    this.description = description;
    model = description.compileSpatialWalker();
    supervisor = description.attribute(() -> Supervisor.of(model, description.spatialSetup()));
    sensors = new Sensors(model);
    command = new JointCommand(model);
    supervisor.publish(channels);
    row = new double[channels.width()];
  }

  /**
   * Logs every tick to a new file. Call it before the first.
   *
   * @param description how a replay finds the walker
   * @param settings the keys of its {@code walking} that were changed
   * @param failed is told at once, on another thread, if a later write fails
   * @throws InputException if the file exists, or cannot be written
   */
  public void record(Path file, String description, String settings, Consumer<Problem> failed) {
    log = file;
    try {
      recorder = new FlightRecorder(file, supervisor, description, settings);
      recorder.onFailure(
          e ->
              failed.accept(
                  Location.of(file)
                      .problem(
                          "cannot write it, so no more ticks are logged: " + TextFiles.reason(e))));
    } catch (FileAlreadyExistsException e) {
      throw Location.of(file)
          .error("this file exists already, and is left alone; choose another name");
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  /** The joints' names, in the order of every later list, and the pose to start in. */
  public String greeting() {
    RobotState pose = ((SpatialController) supervisor.controller()).standingPose();
    // Another simulator sets down the file's own root link, which the base may carry turned.
    String root = description.rootLink();
    double[] orientation =
        Objects.requireNonNull(description.geometry().poses(pose.q).get(root)).orientation();
    return line(
        json -> {
          writeNames(json, "joints", Gearing.jointNames(model));
          json.writeObjectFieldStart("start");
          writeNumbers(json, "position", Arrays.copyOf(pose.q, 3));
          writeNumbers(json, "orientation", orientation);
          writeNumbers(json, "q", Arrays.copyOfRange(pose.q, RobotState.JOINTS, pose.q.length));
          json.writeEndObject();
          json.writeStringField("imu", description.spatialSetup().imu().orElse(root));
          writeNames(json, "accepts", List.of("torque", "ground"));
          json.writeNumberField("format", 1);
        });
  }

  /** The command and all that is known, or the line's fault. A bad line changes nothing. */
  public String answer(String line) {
    try {
      SensorLine.read(line, model, sensors);
    } catch (BadLineException e) {
      return line(json -> json.writeStringField("error", e.getMessage()));
    }
    supervisor.tick(sensors, command);
    if (recorder != null) {
      recorder.record(sensors);
    }
    return line(
        json -> {
          writeCommand(json);
          writeChannels(json);
          writeNumbers(json, "velocity", Arrays.copyOf(supervisor.estimate().state().v, 3));
          String fault = supervisor.fault();
          if (!fault.isEmpty()) {
            json.writeStringField("fault", fault);
          }
        });
  }

  private void writeCommand(JsonGenerator json) throws IOException {
    double[] plain = new double[command.q.length];
    Arrays.setAll(plain, command::plainTorque);
    writeNumbers(json, "torque", plain);
    json.writeObjectFieldStart("servo");
    writeNumbers(json, "q", command.q);
    writeNumbers(json, "v", command.v);
    writeNumbers(json, "kp", command.kp);
    writeNumbers(json, "kd", command.kd);
    writeNumbers(json, "torque", command.torque);
    json.writeEndObject();
  }

  /** Each under its own name: a word, a number or a list. */
  private void writeChannels(JsonGenerator json) throws IOException {
    channels.read(row);
    int at = 0;
    for (Channel channel : channels.list()) {
      json.writeFieldName(channel.name());
      if (!channel.states().isEmpty()) {
        json.writeString(channel.states().get((int) row[at]));
      } else if (channel.parts().isEmpty()) {
        json.writeNumber(row[at]);
      } else {
        json.writeArray(row, at, channel.width());
      }
      at += channel.width();
    }
  }

  private static void writeNumbers(JsonGenerator json, String key, double[] numbers)
      throws IOException {
    json.writeFieldName(key);
    json.writeArray(numbers, 0, numbers.length);
  }

  private static void writeNames(JsonGenerator json, String key, List<String> names)
      throws IOException {
    json.writeFieldName(key);
    json.writeArray(names.toArray(String[]::new), 0, names.size());
  }

  private static String line(Fields fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Finishes the log, if there is one. */
  @Override
  public void close() {
    try {
      if (recorder != null) {
        recorder.close();
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private InputException cannotWrite(IOException e) {
    return Location.of(log).error("cannot write it: " + TextFiles.reason(e));
  }
}
