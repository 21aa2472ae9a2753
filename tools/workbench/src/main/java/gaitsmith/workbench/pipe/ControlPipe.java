package gaitsmith.workbench.pipe;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.FlightRecorder;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.spatial.SpatialController;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A 3D walker's supervised controller behind lines of JSON: {@link #greeting} once, then an {@link
 * #answer} to each line of sensor readings. One thread at a time.
 */
public final class ControlPipe implements AutoCloseable {
  private final WholeBodyModel model;
  private final Supervisor supervisor;
  private final SpatialController controller;
  private final List<String> joints;
  private final Sensors sensors;
  private final double[] input;
  private final double[] torque;
  private @Nullable FlightRecorder recorder;
  private Path log = Path.of("");

  /** Compiles the walker. */
  public ControlPipe(RobotDescription description) {
    model = description.compileSpatialWalker();
    supervisor = description.attribute(() -> Supervisor.of(model, description.spatialSetup()));
    controller = (SpatialController) supervisor.controller();
    joints = model.coordinates().subList(RobotState.JOINTS, model.coordinates().size());
    sensors = new Sensors(model);
    torque = new double[model.actuators().size()];
    input = new double[model.coordinates().size() * torque.length];
    model.inputMatrix(input);
  }

  /**
   * Logs every tick to a new file. Call it before the first.
   *
   * @param description how a replay finds the walker
   * @throws InputException if the file exists, or cannot be written
   */
  public void record(Path file, String description) {
    log = file;
    try {
      recorder = new FlightRecorder(file, model, description);
    } catch (FileAlreadyExistsException e) {
      throw Location.of(file)
          .error("this file exists already, and is left alone; choose another name");
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  /** The joints' names, in the order of every later list, and the pose to start in. */
  public String greeting() {
    RobotState pose = controller.standingPose();
    double[] orientation = new double[4];
    pose.orientation(orientation);
    return "{\"joints\": %s, \"start\": {\"position\": %s, \"orientation\": %s, \"q\": %s}, \"format\": 1}"
        .formatted(
            joints.stream().map(ControlPipe::quote).collect(Collectors.joining(", ", "[", "]")),
            Arrays.toString(Arrays.copyOf(pose.q, 3)),
            Arrays.toString(orientation),
            Arrays.toString(Arrays.copyOfRange(pose.q, RobotState.JOINTS, pose.q.length)));
  }

  /** The torques at the joints, or the line's fault. A bad line changes nothing. */
  public String answer(String line) {
    try {
      SensorLine.read(line, sensors);
    } catch (BadLineException e) {
      return "{\"error\": " + quote(String.valueOf(e.getMessage())) + "}";
    }
    Condition condition = supervisor.tick(sensors, torque);
    if (recorder != null) {
      recorder.record(sensors, torque, condition);
    }
    double[] friction = {controller.friction(Leg.LEFT), controller.friction(Leg.RIGHT)};
    double[] velocity = Arrays.copyOf(supervisor.estimate().state().v, 3);
    return "{\"torque\": %s, \"status\": \"%s\", \"friction\": %s, \"velocity\": %s}"
        .formatted(
            Arrays.toString(jointTorques()),
            Names.of(condition),
            Arrays.toString(friction),
            Arrays.toString(velocity));
  }

  /** B u. */
  private double[] jointTorques() {
    double[] forces = new double[joints.size()];
    for (int joint = 0; joint < forces.length; joint++) {
      for (int motor = 0; motor < torque.length; motor++) {
        forces[joint] += input[(RobotState.JOINTS + joint) * torque.length + motor] * torque[motor];
      }
    }
    return forces;
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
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
