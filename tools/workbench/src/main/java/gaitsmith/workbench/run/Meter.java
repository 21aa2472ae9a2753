package gaitsmith.workbench.run;

import gaitsmith.runtime.model.RobotModel;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Sums a run's rows up as {@link Figures}, by the trapezoidal rule. A fall ends in spikes, and its
 * start is known only at the end, so the latest rows wait before they are counted.
 */
final class Meter {
  /** Far longer than a fall: 20 s at 500 Hz. */
  private static final int WAITING = 10_000;

  /** Work and effort need a walk of this share of the robot's height. */
  private static final double LEAST_DISTANCE = 0.5;

  private final RobotModel model;
  private final double[] limits;
  private final ToDoubleFunction<String> speedLimit;
  private final double weight;
  private final double height;

  /** B, with which τ = B u, and the motors' speeds are Bᵀ v. */
  private final DMatrixRMaj input;

  private final Deque<Row> waiting = new ArrayDeque<>();
  private final Extremes extremes = new Extremes();
  private final List<Duty> shafts;
  private final List<Duty> joints;
  private double lastTime;

  // These five are of the settled walk alone.
  private double seconds;
  private double distance;
  private double work;
  private double squares;
  private double designed;

  /**
   * For one run.
   *
   * @param speedLimit by coordinate
   * @param height of the centre of mass above the soles, with every joint at zero
   */
  Meter(
      RobotModel model,
      ToDoubleFunction<String> torqueLimit,
      ToDoubleFunction<String> speedLimit,
      double weight,
      double height) {
    this.model = model;
    this.speedLimit = speedLimit;
    this.weight = weight;
    this.height = height;
    limits = model.actuators().stream().mapToDouble(torqueLimit).toArray();
    input = new DMatrixRMaj(model.coordinates().size(), limits.length);
    model.inputMatrix(input.data);
    shafts = Arrays.stream(limits).mapToObj(Duty::new).toList();
    joints = model.coordinates().stream().map(any -> new Duty(Double.POSITIVE_INFINITY)).toList();
  }

  void accept(Row row) {
    waiting.add(row);
    if (waiting.size() > WAITING) {
      count(waiting.remove(), waiting.element());
    }
  }

  private void count(Row row, Row next) {
    double duration = (next.time() - lastTime) / 2;
    lastTime = row.time();
    extremes.add(row);
    double[] v = row.array("v");
    double[] u = limits.length > 0 ? row.array("u") : new double[0];
    double[] torque = new double[v.length];
    for (int j = 0; j < u.length; j++) {
      double speed = 0;
      for (int i = 0; i < v.length; i++) {
        speed += input.get(i, j) * v[i];
        torque[i] += input.get(i, j) * u[j];
      }
      shafts.get(j).add(row.time(), duration, u[j], speed);
    }
    double counted = row.get("settled") * duration;
    for (int i = 0; i < v.length; i++) {
      joints.get(i).add(row.time(), duration, torque[i], v[i]);
      work += counted * Math.max(0, torque[i] * v[i]);
      squares += counted * torque[i] * torque[i];
    }
    seconds += counted;
    designed += counted * row.get("designed_share");
    distance +=
        row.get("settled")
            * Math.hypot(
                next.get("com_x") - row.get("com_x"), next.get("com_y") - row.get("com_y"));
  }

  /** Of the rows before this time. */
  Figures before(double fall) {
    waiting.removeIf(row -> row.time() >= fall);
    while (!waiting.isEmpty()) {
      Row row = waiting.remove();
      count(row, waiting.isEmpty() ? row : waiting.element());
    }
    boolean walked = distance >= LEAST_DISTANCE * height;
    return new Figures(
        extremes,
        IntStream.range(0, limits.length).mapToObj(this::motor).toList(),
        walked ? work / (weight * distance) : Double.NaN,
        walked ? Math.sqrt(squares / seconds) / (weight * height) : Double.NaN,
        designed / seconds);
  }

  private MotorDuty motor(int j) {
    int joint =
        IntStream.range(0, joints.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(input.get(i, j))))
            .orElseThrow();
    return new MotorDuty(
        model.actuators().get(j),
        model.coordinates().get(joint),
        limits[j],
        Math.abs(input.get(joint, j)) * speedLimit.applyAsDouble(model.coordinates().get(joint)),
        shafts.get(j),
        joints.get(joint));
  }
}
