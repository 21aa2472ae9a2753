package gaitsmith.codegen.internal;

import com.palantir.javapoet.NameAllocator;
import gaitsmith.modeler.internal.graph.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The generated class's constants for its coordinates and actuators, and array indices written with
 * them.
 */
final class Indices {
  static final String SIZE = "SIZE";
  static final String INPUTS = "INPUTS";

  private static final Set<String> BY_COORDINATE = Set.of("q", "v", "a", "tau", "values");

  private final List<String> constants;
  private final List<String> actuatorConstants;

  Indices(List<String> coordinates, List<String> actuators) {
    NameAllocator names = new NameAllocator();
    Stream.of(SIZE, INPUTS, "CONTRACT", "LAYOUT", "BLOCK", "LANES", "SPECIES", "PATTERN")
        .forEach(names::newName);
    constants = coordinates.stream().map(name -> names.newName(JavaNames.constant(name))).toList();
    actuatorConstants =
        actuators.stream().map(name -> names.newName("INPUT_" + JavaNames.constant(name))).toList();
  }

  int size() {
    return constants.size();
  }

  String coordinate(int index) {
    return constants.get(index);
  }

  String actuator(int index) {
    return actuatorConstants.get(index);
  }

  /** An index into one of the graph's input arrays. */
  String of(String array, int index) {
    return BY_COORDINATE.contains(array) ? coordinate(index) : Integer.toString(index);
  }

  Kernel.Input input(String name) {
    return new Kernel.Input(name, size());
  }

  /** An output with an entry for each coordinate. */
  Kernel.Output vector(String name, Expr[] values) {
    return new Kernel.Output(name, values, this::coordinate);
  }

  /** An n × n output. */
  Kernel.Output square(String name, Expr[][] rows) {
    return new Kernel.Output(
        name,
        flat(rows),
        i -> coordinate(i / size()) + " * " + SIZE + " + " + coordinate(i % size()));
  }

  /** An output with a column for each coordinate. */
  Kernel.Output jacobian(String name, Expr[][] rows) {
    return new Kernel.Output(
        name, flat(rows), i -> i / size() + " * " + SIZE + " + " + coordinate(i % size()));
  }

  static Expr[] flat(Expr[][] rows) {
    return Arrays.stream(rows).flatMap(Arrays::stream).toArray(Expr[]::new);
  }
}
