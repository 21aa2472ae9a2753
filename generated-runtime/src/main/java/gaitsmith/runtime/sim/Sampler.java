package gaitsmith.runtime.sim;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.WalkerLayout;
import java.util.Arrays;

/** Takes each sample, and shows it to the checks, the statistics and the listener. */
final class Sampler implements Sample {
  /** Where integration fails with σ_min down to this share of its first value, that is why. */
  private static final double COLLAPSE = 0.2;

  final Admissibility admissibility;
  final RunStatistics statistics;

  private final SimulatedRobot robot;
  private final Feedback feedback;
  private final WalkingController outputs;
  private final WalkerLayout layout;
  private final WalkListener listener;
  private int step;
  private double clock;
  private double origin;
  private double time;
  private double firstSigma = Double.NaN;

  /** {@code outputs} gives y and η, whether or not it is the controller in the loop. */
  Sampler(
      SimulatedRobot robot,
      Feedback feedback,
      WalkingController outputs,
      Setup setup,
      WalkListener listener) {
    this.robot = robot;
    this.feedback = feedback;
    this.outputs = outputs;
    this.listener = listener;
    layout = robot.model().layout();
    admissibility = new Admissibility(robot.model(), setup, listener);
    statistics = new RunStatistics(robot.model(), setup.control().law());
  }

  void startStep(int number, double startTime, double position) {
    step = number;
    clock = startTime;
    origin = position;
    admissibility.startStep(number, startTime);
    statistics.startStep();
  }

  void sample(double stepTime, double[] x) {
    Status status = feedback.drive(clock + stepTime, x);
    Halt.unless(status);
    if (!feedback.evaluates(outputs)) {
      Halt.unless(outputs.evaluate(robot.roleQ(), robot.roleV()));
    }
    time = clock + stepTime;
    admissibility.checkSample(time, robot, status);
    statistics.add(stepTime, robot, outputs);
    if (Double.isNaN(firstSigma)) {
      firstSigma = LeastSingularValue.of(statistics.closedLoop());
    }
    listener.sample(this);
  }

  /** Whether the enforced rows were on their way to losing rank at the last sample. */
  boolean nearlySingular() {
    return LeastSingularValue.of(statistics.closedLoop()) < COLLAPSE * firstSigma;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public int step() {
    return step;
  }

  @Override
  public Leg stance() {
    return robot.stance();
  }

  @Override
  public double origin() {
    return origin;
  }

  @Override
  public double[] q() {
    return robot.roleQ().clone();
  }

  @Override
  public double[] v() {
    return robot.roleV().clone();
  }

  @Override
  public double[] torque() {
    return robot.roleTorque().clone();
  }

  @Override
  public double[] contactForce() {
    return robot.force().clone();
  }

  @Override
  public double[] outputs() {
    return outputRows(outputs.terms().value);
  }

  @Override
  public double[] outputRates() {
    return outputRows(outputs.terms().rate);
  }

  private double[] outputRows(double[] rows) {
    return Arrays.copyOfRange(rows, layout.firstOutputRow(), layout.rows());
  }

  @Override
  public double progress() {
    return outputs.gait().progress(robot.terms().phase());
  }

  @Override
  public double slipVelocity() {
    return layout.firstOutputRow() > 0 ? robot.terms().rate[0] : 0;
  }

  @Override
  public double slipError() {
    return outputs.slipError();
  }

  @Override
  public double sigma() {
    return LeastSingularValue.of(statistics.decoupling());
  }

  @Override
  public double[][] decoupling() {
    return statistics.decoupling().get2DData();
  }

  @Override
  public Patch patch() {
    return robot.ground();
  }

  @Override
  public ContactMode contactMode() {
    return robot.mode();
  }
}
