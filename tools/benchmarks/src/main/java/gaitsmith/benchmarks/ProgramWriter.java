package gaitsmith.benchmarks;

import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Limits;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.wholebody.StandardProgram;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes the quadratic program of each tick of a walk, for peers/daqp_bench.py.
 *
 * <p>All numbers are doubles. A tick has n and m; x, g and H; then for each limit its bounds, its
 * number of terms, and each term's column and coefficient.
 */
final class ProgramWriter {
  private ProgramWriter() {}

  static void write(Supervisor supervisor, List<Sensors> samples, JointCommand command, Path file)
      throws IOException {
    supervisor.reset();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (Sensors sample : samples) {
        supervisor.tick(sample, command);
        if (supervisor.mode().isBalancing()) {
          write(out, ((SpatialController) supervisor.controller()).program());
        }
      }
    }
  }

  private static void write(DataOutputStream out, StandardProgram program) throws IOException {
    Limits limits = program.limits;
    int size = limits.unknowns();
    write(out, size, limits.slots());
    write(out, program.solution);
    write(out, program.gradient);
    for (int entry = 0; entry < size * size; entry++) {
      write(out, program.hessian.get(entry / size, entry % size));
    }
    for (int slot = 0; slot < limits.slots(); slot++) {
      double[] row = new double[size];
      limits.copyRow(slot, 1, row);
      write(out, limits.bound(slot, 1), limits.bound(slot, -1), limits.terms(slot));
      for (int column = 0; column < size; column++) {
        if (row[column] != 0) {
          write(out, column, row[column]);
        }
      }
    }
  }

  private static void write(DataOutputStream out, double... numbers) throws IOException {
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }
}
