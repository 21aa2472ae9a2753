package gaitsmith.workbench.measure;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.codegen.TreeLink;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Numbers;
import gaitsmith.modeler.text.Problems;
import gaitsmith.modeler.text.Section;
import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.model.SingularMassMatrixException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The input of an {@link Evaluation}: the frames to report, and the states to evaluate at. */
record StatesFile(List<String> frames, List<Contact> contacts, List<Point> points) {
  /** Each costs a frame's code and up to six rows. */
  private static final int MOST_CONTACTS = 64;

  /** One state and force, in the robot's order of coordinates. */
  record Point(Location where, double[] q, double[] v, double[] tau) {
    double[] requireFinite(double... values) {
      if (!Arrays.stream(values).allMatch(Double::isFinite)) {
        throw where.error("the dynamics is not finite in this state");
      }
      return values;
    }

    <T> T unlessSingular(Supplier<T> evaluation) {
      try {
        return evaluation.get();
      } catch (SingularMassMatrixException e) {
        throw where.error("in this state " + e.getMessage());
      }
    }
  }

  static StatesFile read(Path file, RobotDescription robot) {
    Problems problems = new Problems();
    Section top =
        new Section(JsonReader.read(file), problems, List.of("frames", "contacts", "states"));
    Set<String> links =
        robot.tree().stream()
            .map(TreeLink::name)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    List<String> frames = top.optional("frames", node -> frames(node, links)).orElse(List.of());
    List<Contact> contacts =
        top.optional("contacts", node -> contacts(node, links, problems)).orElse(List.of());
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
    return new StatesFile(frames, contacts, points);
  }

  private static List<Contact> contacts(Node list, Set<String> links, Problems problems) {
    if (list.items().size() > MOST_CONTACTS) {
      throw list.where().error("there may be " + MOST_CONTACTS + " contacts at most");
    }
    List<Contact> contacts = new ArrayList<>();
    for (Node item : list.items()) {
      Section fields = new Section(item, problems, List.of("frame", "kind"));
      Optional<String> frame = fields.required("frame", node -> node.oneOf("link", links));
      Optional<Contact.Kind> kind =
          fields.required("kind", node -> node.choice("kind", Contact.Kind.values()));
      if (frame.isPresent() && kind.isPresent()) {
        contacts.add(new Contact(frame.get(), kind.get(), 0, 0, 0));
      }
    }
    return contacts;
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
