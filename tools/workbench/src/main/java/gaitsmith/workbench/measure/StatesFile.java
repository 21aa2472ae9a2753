package gaitsmith.workbench.measure;

import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.Node;
import gaitsmith.modeler.internal.text.Numbers;
import gaitsmith.modeler.internal.text.Problems;
import gaitsmith.modeler.internal.text.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The input of an {@link Evaluation}: the frames to report, and the states to evaluate at. */
record StatesFile(List<String> frames, List<Point> points) {
  /** One state and force, in the robot's order of coordinates. */
  record Point(Location where, double[] q, double[] v, double[] tau) {}

  static StatesFile read(Path file, Robot robot) {
    Problems problems = new Problems();
    Section top = new Section(JsonReader.read(file), problems, List.of("frames", "states"));
    Set<String> links = robot.tree().links().keySet();
    List<String> frames = top.optional("frames", node -> frames(node, links)).orElse(List.of());
    List<Point> points = new ArrayList<>();
    for (Node node : top.required("states", Node::items).orElse(List.of())) {
      Section state = new Section(node, problems, List.of("q", "v", "tau"));
      Function<Node, double[]> vector = values -> vector(values, robot.coordinates());
      double[] zeros = new double[robot.coordinates().size()];
      points.add(
          new Point(
              node.where(),
              state.required("q", vector).orElse(zeros),
              state.optional("v", vector).orElse(zeros),
              state.optional("tau", vector).orElse(zeros)));
      problems.throwIfAny();
    }
    problems.throwIfAny();
    return new StatesFile(frames, points);
  }

  private static List<String> frames(Node node, Set<String> links) {
    return node.items().stream().map(item -> item.oneOf("link", links)).distinct().toList();
  }

  private static double[] vector(Node node, List<String> coordinates) {
    double[] values = new double[coordinates.size()];
    List<String> missing = new ArrayList<>(coordinates);
    for (Node.Entry entry : node.entries()) {
      String name = Names.require("coordinate", entry.key(), coordinates, entry.where());
      values[coordinates.indexOf(name)] = Numbers.parse(entry.value().text(), entry.where(), name);
      missing.remove(name);
    }
    if (!missing.isEmpty()) {
      throw node.where().error("there is no value for coordinate " + Names.quote(missing.get(0)));
    }
    return values;
  }
}
