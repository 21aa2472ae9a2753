package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.robot.Sources;
import gaitsmith.modeler.internal.yaml.YamlReader;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Problems;
import gaitsmith.modeler.text.Section;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.control.Range;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the readers of one description share: its place, its parameters and its problems. */
public final class ReaderContext implements Sources {
  private final Path file;
  private final Problems problems;
  private final Scope numbers = new Scope(new Graph());

  /** The parameters that cannot change at run time. */
  private final Scope fixed = new Scope(numbers.graph());

  private final Set<Path> files = new LinkedHashSet<>();
  private final StringBuilder content = new StringBuilder();

  /** Starts on a file, against which other files' names are resolved. */
  public ReaderContext(Path file, Problems problems) {
    this.file = file;
    this.problems = problems;
    files.add(file);
  }

  public Problems problems() {
    return problems;
  }

  /** Every parameter at its value in the description. */
  Scope numbers() {
    return numbers;
  }

  /** Adds a parameter, and returns its value. */
  double define(Node.Entry entry, Formula formula, boolean tunable) {
    Expr value = numbers.translate(formula);
    numbers.define(entry.key(), value, entry.where());
    if (!tunable && isFixed(formula)) {
      fixed.define(entry.key(), value, entry.where());
    }
    return value.value();
  }

  private boolean isFixed(Formula formula) {
    try {
      return fixed.translate(formula).isConstant();
    } catch (InputException e) {
      return false;
    }
  }

  List<Path> files() {
    return List.copyOf(files);
  }

  @Override
  public String text(Path other) {
    String text = TextFiles.read(other, InputLimits.FILE_BYTES);
    files.add(other);
    content.append(text);
    return text;
  }

  @Override
  public Mesh mesh(Path other) {
    Mesh mesh = Mesh.readFirstObject(other);
    files.add(other);
    content.append(mesh.digest());
    return mesh;
  }

  /** The YAML file that a value names. */
  Node yaml(Node name) {
    Node root = YamlReader.read(sibling(name));
    content.append(root.canonical());
    return root;
  }

  /** What was read from other files. */
  String content() {
    return content.toString();
  }

  /** The file's name without its endings. */
  String stem() {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\..*", "");
  }

  /** The existing file that a value names, relative to the description. Either slash will do. */
  Path sibling(Node node) {
    Path other = file.resolveSibling(node.text());
    if (!Files.exists(other)) {
      other = file.resolveSibling(node.text().replace('\\', '/'));
    }
    if (node.text().isEmpty() || !Files.exists(other)) {
      throw node.where()
          .error("there is no file " + Names.quote(node.text()) + " beside the description");
    }
    files.add(other);
    return other;
  }

  Section section(Node node, String... keys) {
    return new Section(node, problems, List.of(keys));
  }

  /** A mapping, or a bare value that stands for its first key. */
  Section sectionOrValue(Node node, String... keys) {
    return section(
        node instanceof Node.Mapping
            ? node
            : new Node.Mapping(node.where(), List.of(new Node.Entry(node.where(), keys[0], node))),
        keys);
  }

  /** The value of a formula in numbers and parameters. */
  public double number(Node node) {
    return numbers.number(node);
  }

  /** A number that is built into the generated code's structure, so it cannot be tunable. */
  double fixedNumber(Node node) {
    double value = number(node);
    if (!isFixed(Formula.parse(node))) {
      throw node.where()
          .error("this is built into the generated code, so no tunable parameter may decide it");
    }
    return value;
  }

  double[] numbers(Node node) {
    return node.items().stream().mapToDouble(this::number).toArray();
  }

  /** A formula in numbers and parameters, checked now and kept for the derivation. */
  Formula parameterFormula(Node node) {
    Formula formula = Formula.parse(node);
    numbers.translate(formula);
    return formula;
  }

  Range range(Node node) {
    return new Range(number(node.items(2).get(0)), number(node.items(2).get(1)));
  }

  /** The formulas under a key, each named by a coordinate. */
  static Map<String, Formula> formulasByCoordinate(Section section, String key, Robot robot) {
    Map<String, Formula> formulas = new LinkedHashMap<>();
    section.forEachEntry(
        key, entry -> formulas.put(coordinate(entry, robot), Formula.parse(entry.value())));
    return formulas;
  }

  /** An entry's key, which must be a coordinate. */
  static String coordinate(Node.Entry entry, Robot robot) {
    return Names.require("coordinate", entry.key(), robot.coordinates(), entry.where());
  }
}
