package gaitsmith.workbench.pipe;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.spatial.SpatialController;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A 3D walker's controller behind lines of JSON: {@link #greeting} once, then an {@link #answer} to
 * each line of sensor readings. One thread at a time.
 */
public final class ControlPipe {
  private final SpatialController controller;
  private final List<String> joints;
  private final SensorLine line;
  private final Measurement measurement;
  private final double[] input;
  private final double[] torque;
  private final double[] wrench = new double[Measurement.WRENCH];

  /** Compiles the walker. */
  public ControlPipe(RobotDescription description) {
    WholeBodyModel model = description.compileSpatialWalker();
    controller =
        description.attribute(() -> new SpatialController(model, description.spatialSetup()));
    joints = model.coordinates().subList(RobotState.JOINTS, model.coordinates().size());
    line = new SensorLine(joints.size());
    measurement = new Measurement(model);
    torque = new double[model.actuators().size()];
    input = new double[model.coordinates().size() * torque.length];
    model.inputMatrix(input);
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
  public String answer(String text) {
    try {
      line.read(text);
      measure();
      double[] command = line.has("command") ? line.get("command") : new double[3];
      controller.setCommand(command[0], command[1], command[2]);
    } catch (BadLineException e) {
      return "{\"error\": " + quote(String.valueOf(e.getMessage())) + "}";
    }
    Status status = controller.compute(measurement, torque);
    return "{\"torque\": "
        + Arrays.toString(jointTorques())
        + ", \"status\": \""
        + Names.of(status)
        + "\"}";
  }

  private void measure() throws BadLineException {
    RobotState state = measurement.state();
    measurement.setTime(line.get("time")[0]);
    System.arraycopy(line.get("q"), 0, state.q, RobotState.JOINTS, joints.size());
    System.arraycopy(line.get("v"), 0, state.v, RobotState.JOINTS, joints.size());
    System.arraycopy(line.get("spin"), 0, state.v, RobotState.ANGULAR, 3);
    System.arraycopy(line.get("position"), 0, state.q, 0, 3);
    System.arraycopy(line.get("velocity"), 0, state.v, 0, 3);
    double[] turn = line.get("orientation");
    if (Math.abs(Arrays.stream(turn).map(part -> part * part).sum() - 1) > 0.1) {
      throw new BadLineException("'orientation' must be a quaternion [w, x, y, z] of length 1");
    }
    state.setOrientation(turn[0], turn[1], turn[2], turn[3]);
    for (Leg leg : Leg.values()) {
      System.arraycopy(line.get("forces"), 3 * leg.ordinal(), wrench, 0, 3);
      measurement.setWrench(leg, wrench);
    }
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
}
