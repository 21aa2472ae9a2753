package gaitsmith.runtime.estimate;

import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.contact.ContactDetector;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Rig;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.List;
import java.util.Objects;

/**
 * Turns a robot's sensors into what its controller needs: the wire's delay, the base's pose and
 * velocity, the feet's forces, and what the drives add to the model. It uses each optional channel
 * where a sample has it, and estimates the rest. For a floating or a planar base.
 *
 * <p>Start it with the robot at rest. The world's origin is then under the root link, level with
 * the lower foot. Nothing allocates after construction.
 */
public final class StateEstimator implements Stateful {
  private static final Leg[] LEGS = Leg.values();

  private final DelayEstimate delay;
  private final BaseEstimator base;
  private final ForceEstimator forces;
  private final ContactDetector contacts = new ContactDetector();
  private final double[] torque;
  private boolean started;

  /** An estimator that computes with the given model instance. */
  public StateEstimator(WholeBodyModel model, Rig rig) {
    double[] scales = rig.torqueScales(model);
    delay = new DelayEstimate(scales);
    base = new BaseEstimator(model, rig);
    forces = new ForceEstimator(model, rig, scales);
    torque = new double[scales.length];
  }

  /** Makes the next sample the first. What it has learnt of the hardware stays. */
  public void restart() {
    started = false;
  }

  /**
   * Takes in one sample, which must be finite.
   *
   * @param sent the answers to the samples before it
   * @param seconds since the last one that was taken in
   * @param measurement receives the state, the wrenches, the carried share and the drives
   */
  public void update(
      Sensors sensors, CommandHistory sent, double seconds, Measurement measurement) {
    Drives drives = measurement.drives();
    if (sensors.has(Channel.TORQUES)) {
      Vectors.copy(sensors.get(Channel.TORQUES), torque);
      delay.update(sensors, sent, seconds, drives);
    } else {
      int acting = CommandHistory.inFlight(drives);
      for (int joint = 0; joint < torque.length; joint++) {
        torque[joint] = sent.plainTorque(acting, joint);
      }
    }
    if (started) {
      base.update(sensors, contacts, measurement.carriedShare(), seconds, measurement.state());
    } else {
      base.start(sensors, measurement.state());
      forces.restart(measurement.state());
    }
    forces.update(sensors, torque, started ? seconds : 0, measurement);
    for (Leg leg : LEGS) {
      contacts.update(leg.index(), measurement.wrench(leg), forces.weight(), seconds);
    }
    started = true;
  }

  /** The share of the weight that the feet bear. */
  public double load() {
    return contacts.load(0) + contacts.load(1);
  }

  /** The share that something else holds up. In free fall both are zero. */
  public double carried() {
    return forces.carried();
  }

  /** Whether a foot's force sensor disagrees with the torques, and is being ignored. */
  public boolean distrustsForceSensor() {
    return forces.distrustsSensor();
  }

  /** A foot's estimated velocity along the world's x (0) or y (1); zero while it is in the air. */
  public double slip(Leg leg, int axis) {
    return base.filter.slip(leg.index(), Objects.checkIndex(axis, 2));
  }

  /** Adds what it has learnt of the IMU. */
  public void publish(Channels channels) {
    List<String> axes = List.of("x", "y", "z");
    channels.add("gyro_bias", "rad/s", axes, base.filter::gyroBias);
    channels.add("accelerometer_bias", "m/s²", axes, base.filter::forceBias);
    channels.add("carried", "", this::carried);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    delay.exchange(snapshot);
    base.exchange(snapshot);
    forces.exchange(snapshot);
    contacts.exchange(snapshot);
    started = snapshot.exchange(started);
  }
}
