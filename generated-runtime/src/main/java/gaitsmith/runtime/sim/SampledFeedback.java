package gaitsmith.runtime.sim;

import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.PlanarWrench;
import gaitsmith.runtime.internal.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Random;

/** A controller that ticks at a rate, with noisy sensors, a delay and a zero-order hold. */
final class SampledFeedback implements Feedback {
  private final SimulatedRobot robot;
  private final Controller controller;
  private final double rate;
  private final Noise noise;
  private final Random random;
  private final int delay;
  private final Measurement measurement;
  private final double[] wrench = new double[Measurement.WRENCH];

  /** The torque in force, then those on their way. */
  private final Deque<double[]> torques = new ArrayDeque<>();

  private Status lastStatus = Status.OK;

  SampledFeedback(
      SimulatedRobot robot, Controller controller, double rate, SimulationSettings settings) {
    this.robot = robot;
    this.controller = controller;
    this.rate = rate;
    noise = settings.noise();
    random = new Random(noise.seed());
    delay = settings.delay();
    measurement = new Measurement(robot.model());
  }

  @Override
  public Controller controller() {
    return controller;
  }

  @Override
  public Status drive(double time, double[] x) {
    if (!Vectors.allFinite(x)) {
      return Status.NOT_FINITE;
    }
    robot.load(x);
    robot.evaluateTerms();
    System.arraycopy(torques.getFirst(), 0, robot.torque(), 0, robot.torque().length);
    return robot.respond(lastStatus);
  }

  @Override
  public boolean evaluates(Controller other) {
    return false;
  }

  @Override
  public double tickRate() {
    return rate;
  }

  @Override
  public void tick(double time, double[] x) {
    if (torques.isEmpty()) {
      // Before the first torque there is no force to measure.
      robot.load(x);
    } else {
      Halt.unless(drive(time, x));
      readWrenches();
    }
    measurement.setTime(time);
    robot.relabel(noisy(robot.roleQ(), noise.position()), measurement.state().q);
    robot.relabel(noisy(robot.roleV(), noise.velocity()), measurement.state().v);
    robot.describeContact(measurement);
    double[] torque = new double[robot.torque().length];
    lastStatus = controller.compute(measurement, torque);
    Halt.unless(lastStatus);
    torques.pollFirst();
    while (torques.size() <= delay) {
      torques.addLast(torque);
    }
  }

  private void readWrenches() {
    if (robot.force().length > 0) {
      Arrays.fill(wrench, 0);
      measurement.setWrench(robot.stance().other(), wrench);
      PlanarWrench.toWrench(noisy(robot.force(), noise.force()), wrench);
      measurement.setWrench(robot.stance(), wrench);
    }
  }

  private double[] noisy(double[] values, double deviation) {
    double[] read = values.clone();
    for (int i = 0; deviation > 0 && i < read.length; i++) {
      read[i] += deviation * random.nextGaussian();
    }
    return read;
  }

  /** The motors keep their torques while the legs exchange their names. */
  @Override
  public void mirror() {
    for (int i = torques.size(); i > 0; i--) {
      double[] swapped = new double[robot.torque().length];
      robot.model().swapInputs(torques.removeFirst(), swapped);
      torques.addLast(swapped);
    }
  }
}
