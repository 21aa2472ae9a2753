package gaitsmith.benchmarks;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.model.RobotState;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The seeded state at which the peers must give our numbers. A floating base is at rest in its zero
 * pose, where all conventions agree.
 *
 * @param standing v with the legs still too, so that the feet are at rest
 */
record CheckedState(
    List<String> names, double[] q, double[] v, double[] a, double[] tau, double[] standing) {
  static CheckedState of(Subject subject, List<String> names) {
    Random random = new Random(2);
    double[][] values =
        Stream.generate(() -> random.doubles(names.size(), -1, 1).toArray())
            .limit(4)
            .toArray(double[][]::new);
    if (subject.base() == Base.FLOATING) {
      Arrays.fill(values[0], 0, RobotState.JOINTS, 0);
      Arrays.fill(values[1], 0, RobotState.JOINTS, 0);
    }
    double[] standing = values[1].clone();
    subject
        .feet()
        .ifPresent(feet -> feet.joints().forEach(joint -> standing[names.indexOf(joint)] = 0));
    return new CheckedState(names, values[0], values[1], values[2], values[3], standing);
  }

  /** Writes a line "q v a tau standing name" for each coordinate, and returns the file. */
  Path write() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < names.size(); i++) {
      for (double[] values : List.of(q, v, a, tau, standing)) {
        text.append(values[i]).append(' ');
      }
      text.append(names.get(i)).append('\n');
    }
    Path file = Programs.WORK.resolve("state.txt");
    TextFiles.write(file, text.toString());
    return file;
  }
}
