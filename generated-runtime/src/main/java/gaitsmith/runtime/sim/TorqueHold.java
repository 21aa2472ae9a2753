package gaitsmith.runtime.sim;

import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.WalkingModel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;

/** The path from a sampled controller to the motors: noisy sensors, a delay, a zero-order hold. */
final class TorqueHold {
  private final WalkingModel model;
  private final Noise noise;
  private final Random random;
  private final int delay;

  /** The torque in force, then those on their way. */
  private final Deque<double[]> torques = new ArrayDeque<>();

  private boolean saturated;

  TorqueHold(WalkingModel model, SimulationSettings settings) {
    this.model = model;
    noise = settings.noise();
    random = new Random(noise.seed());
    delay = settings.delay();
  }

  /** Whether there has been a tick. */
  boolean isPrimed() {
    return !torques.isEmpty();
  }

  /** Runs the controller on what the sensors read. Before the first tick there is no force. */
  void tick(WalkingController controller, double[] q, double[] v, double[] force) {
    if (isPrimed()) {
      controller.measureForce(noisy(force, noise.force()));
    }
    double[] torque = new double[model.actuators().size()];
    Status status =
        controller.compute(noisy(q, noise.position()), noisy(v, noise.velocity()), torque);
    Halt.unless(status);
    saturated = status == Status.SATURATED;
    torques.pollFirst();
    while (torques.size() <= delay) {
      torques.addLast(torque);
    }
  }

  private double[] noisy(double[] values, double deviation) {
    double[] read = values.clone();
    for (int i = 0; deviation > 0 && i < read.length; i++) {
      read[i] += deviation * random.nextGaussian();
    }
    return read;
  }

  /** Copies out the torque in force. */
  Status read(double[] torque) {
    System.arraycopy(torques.getFirst(), 0, torque, 0, torque.length);
    return saturated ? Status.SATURATED : Status.OK;
  }

  /** The motors keep their torques through an impact, while the legs exchange their names. */
  void swapLegs() {
    for (int i = torques.size(); i > 0; i--) {
      double[] swapped = new double[model.actuators().size()];
      model.swapInputs(torques.removeFirst(), swapped);
      torques.addLast(swapped);
    }
  }
}
