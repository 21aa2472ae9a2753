package gaitsmith.workbench.measure;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.model.Frame;
import gaitsmith.runtime.model.WholeBodyModel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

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
    description.requireInvertible();
    StatesFile input = StatesFile.read(states, description);
    List<String> links =
        Stream.concat(input.frames().stream(), input.contacts().stream().map(Contact::frame))
            .toList();
    WholeBodyModel model = (WholeBodyModel) description.compileDynamics(links);
    return new Evaluation(
        model.coordinates(),
        input.points().stream().map(point -> dynamics(model, input, point)).toList());
  }

  private static Value.Group dynamics(
      WholeBodyModel model, StatesFile input, StatesFile.Point point) {
    double[] q = point.q();
    double[] v = point.v();
    int n = q.length;
    Map<String, Value> values = new LinkedHashMap<>();
    values.put("D", matrix(point, n, n, out -> model.massMatrix(q, out)));
    values.put("C", matrix(point, n, n, out -> model.coriolisMatrix(q, v, out)));
    values.put("G", vector(point, n, out -> model.gravityForces(q, out)));
    values.put(
        "acceleration",
        model.loops().isEmpty()
            ? vector(point, n, out -> model.forwardDynamics(q, v, point.tau(), out))
            : new WholeBodyValues(model, List.of(), point).acceleration());
    values.put("com", vector(point, 3, out -> model.centreOfMass(q, out)));
    Map<String, Value> frames = new LinkedHashMap<>();
    WholeBodyValues whole = new WholeBodyValues(model, input.contacts(), point);
    for (String name : input.frames()) {
      Map<String, Value> frame = kinematics(model.frame(name), point);
      frame.putAll(whole.turning(name));
      frames.put(name, new Value.Group(frame));
    }
    values.put("frames", new Value.Group(frames));
    values.putAll(whole.rest());
    return new Value.Group(values);
  }

  private static Map<String, Value> kinematics(Frame frame, StatesFile.Point point) {
    double[] q = point.q();
    Map<String, Value> values = new LinkedHashMap<>();
    values.put("position", vector(point, 3, out -> frame.position(q, out)));
    values.put("jacobian", matrix(point, 3, q.length, out -> frame.jacobian(q, out)));
    values.put("bias", vector(point, 3, out -> frame.bias(q, point.v(), out)));
    return values;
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
    return point.unlessSingular(
        () -> {
          function.accept(values);
          return point.requireFinite(values);
        });
  }
}
