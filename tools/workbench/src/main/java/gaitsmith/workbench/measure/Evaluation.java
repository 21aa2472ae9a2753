package gaitsmith.workbench.measure;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.codegen.internal.check.DescriptionCheck;
import gaitsmith.modeler.InputException;
import gaitsmith.runtime.model.Frame;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.SingularMassMatrixException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The generated, compiled dynamics of a robot at given states.
 *
 * @param results one for each state
 */
public record Evaluation(List<String> coordinates, List<Value.Group> results) {
  /**
   * Evaluates a robot at the states in a JSON file.
   *
   * @param states {@code {"frames": [LINK, ...], "states": [{"q": {JOINT: 0.1, ...}, "v": {...},
   *     "tau": {...}}]}}
   * @throws InputException if the file is wrong, or the dynamics is not finite at one of its states
   */
  public static Evaluation of(RobotDescription description, Path states) {
    // A fault in the robot comes before any in its states.
    DescriptionCheck.requireInvertible(DescriptionCheck.numericEquations(description.parsed()));
    StatesFile input = StatesFile.read(states, description.parsed().robot());
    RobotModel model = description.compileDynamics(input.frames());
    return new Evaluation(
        model.coordinates(), input.points().stream().map(point -> dynamics(model, point)).toList());
  }

  private static Value.Group dynamics(RobotModel model, StatesFile.Point point) {
    double[] q = point.q();
    double[] v = point.v();
    int n = q.length;
    Map<String, Value> values = new LinkedHashMap<>();
    values.put("D", matrix(point, n, n, out -> model.massMatrix(q, out)));
    values.put("C", matrix(point, n, n, out -> model.coriolisMatrix(q, v, out)));
    values.put("G", vector(point, n, out -> model.gravityForces(q, out)));
    values.put(
        "acceleration", vector(point, n, out -> model.forwardDynamics(q, v, point.tau(), out)));
    values.put("com", vector(point, 3, out -> model.centreOfMass(q, out)));
    Map<String, Value> frames = new LinkedHashMap<>();
    for (String name : model.frames()) {
      frames.put(name, kinematics(model.frame(name), point));
    }
    values.put("frames", new Value.Group(frames));
    return new Value.Group(values);
  }

  private static Value kinematics(Frame frame, StatesFile.Point point) {
    double[] q = point.q();
    Map<String, Value> values = new LinkedHashMap<>();
    values.put("position", vector(point, 3, out -> frame.position(q, out)));
    values.put("jacobian", matrix(point, 3, q.length, out -> frame.jacobian(q, out)));
    values.put("bias", vector(point, 3, out -> frame.bias(q, point.v(), out)));
    return new Value.Group(values);
  }

  private static Value vector(StatesFile.Point point, int length, Consumer<double[]> function) {
    return new Value.Vector(filled(point, length, function));
  }

  private static Value matrix(
      StatesFile.Point point, int rows, int columns, Consumer<double[]> function) {
    return new Value.Matrix(filled(point, rows * columns, function), columns);
  }

  private static double[] filled(StatesFile.Point point, int length, Consumer<double[]> function) {
    double[] values = new double[length];
    try {
      function.accept(values);
    } catch (SingularMassMatrixException e) {
      throw point.where().error("in this state " + e.getMessage());
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw point.where().error("the dynamics is not finite in this state");
    }
    return values;
  }
}
