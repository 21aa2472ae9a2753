package gaitsmith.codegen;

import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.model.Frame;
import gaitsmith.runtime.model.RobotModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Descriptions to generate from, and measurements of what comes out. */
final class Robots {
  static final Path BUNDLED =
      Path.of(System.getProperty("gaitsmith.root"), "models/src/main/gaitsmith");

  static final String PENDULUM =
      """
      format: 1
      name: double pendulum
      parameters:
        length: {value: 0.5, tunable: true}
      links:
        base: {}
        upper: {parent: base, joint: shoulder, mass: 2, com: [0, 0, -0.25], inertia: 0.125}
        lower: {parent: upper, joint: elbow, at: [0, 0, -length], mass: 1, com: [0, 0, -0.5]}
      actuated: [elbow]
      """;

  private Robots() {}

  static Path write(Path folder, String name, String text) {
    TextFiles.write(folder.resolve(name), text);
    return folder.resolve(name);
  }

  /** A spatial chain of joints with oblique offsets. */
  static String chain(int joints, String base) {
    return "format: 1\nbase: "
        + base
        + "\nlinks:\n  l0: {mass: 5, com: [0.1, 0, 0.1], inertia: [0.3, 0.4, 0.5]}\n"
        + IntStream.rangeClosed(1, joints)
            .mapToObj(
                i ->
                    "  l%d: {parent: l%d, joint: j%1$d, axis: %s, at: [0.05, 0.02, -0.2], mass: 1.5, com: [0.01, 0.02, -0.1], inertia: [0.03, 0.04, 0.02, 0.001, 0.002, 0.003]}\n"
                        .formatted(i, i - 1, "xyz".charAt(i % 3)))
            .collect(Collectors.joining());
  }

  static double[] filled(int length, Consumer<double[]> function) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    function.accept(values);
    return values;
  }

  static double[] random(int seed, int length) {
    return new Random(seed).doubles(length, -1, 1).toArray();
  }

  /** Everything that a model computes at one state, end to end. */
  static double[] everything(RobotModel model) {
    int n = model.coordinates().size();
    double[] q = random(1, n);
    double[] v = random(2, n);
    double[] a = random(3, n);
    Frame frame = model.frame(model.frames().get(0));
    return Stream.of(
            filled(n * n, out -> model.massMatrix(q, out)),
            filled(n * n, out -> model.coriolisMatrix(q, v, out)),
            filled(n, out -> model.gravityForces(q, out)),
            filled(n * model.actuators().size(), model::inputMatrix),
            filled(n, out -> model.inverseDynamics(q, v, a, out)),
            filled(n, out -> model.forwardDynamics(q, v, a, out)),
            filled(2, out -> model.energy(q, v, out)),
            filled(3, out -> model.centreOfMass(q, out)),
            filled(3, out -> frame.position(q, out)),
            filled(3 * n, out -> frame.jacobian(q, out)),
            filled(3, out -> frame.bias(q, v, out)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
