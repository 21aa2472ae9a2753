package gaitsmith.benchmarks;

import gaitsmith.runtime.internal.SkylineMatrix;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes the quadratic program of each tick of a walk, for peers/daqp_bench.py. The controller
 * keeps it private, so it is read by reflection.
 *
 * <p>All numbers are doubles. A tick has n and m; x, g and H; then for each limit its bounds, its
 * number of terms, and each term's column and coefficient.
 */
final class ProgramWriter {
  private ProgramWriter() {}

  static void write(Supervisor supervisor, List<Sensors> samples, int motors, Path file)
      throws IOException, ReflectiveOperationException {
    Object wholeBody = field(supervisor.controller(), "program");
    Method limitMotor = wholeBody.getClass().getDeclaredMethod("limitMotor", int.class);
    limitMotor.setAccessible(true);
    Object program = field(field(wholeBody, "allocator"), "program");
    Object limits = field(program, "limits");
    double[] x = (double[]) field(program, "x");
    double[] gradient = (double[]) field(program, "gradient");
    SkylineMatrix hessian = (SkylineMatrix) field(program, "hessian");
    double[] lower = (double[]) field(limits, "lower");
    double[] upper = (double[]) field(limits, "upper");
    int[] counts = (int[]) field(limits, "counts");
    int[][] columns = (int[][]) field(limits, "columns");
    double[][] entries = (double[][]) field(limits, "entries");
    double[] torque = new double[motors];
    supervisor.reset();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (Sensors sample : samples) {
        supervisor.tick(sample, torque);
        // The standard program has every motor's row, where ours has those near their limits.
        for (int motor = 0; motor < motors; motor++) {
          limitMotor.invoke(wholeBody, motor);
        }
        write(out, x.length, counts.length);
        write(out, x);
        write(out, gradient);
        for (int entry = 0; entry < x.length * x.length; entry++) {
          write(out, hessian.get(entry / x.length, entry % x.length));
        }
        for (int slot = 0; slot < counts.length; slot++) {
          write(out, lower[slot], upper[slot], counts[slot]);
          for (int term = 0; term < counts[slot]; term++) {
            write(out, columns[slot][term], entries[slot][term]);
          }
        }
      }
    }
  }

  private static void write(DataOutputStream out, double... numbers) throws IOException {
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  private static Object field(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }
}
