package gaitsmith.runtime.estimate;

import gaitsmith.runtime.contact.ContactDetector;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.Rig;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.JointSettings;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the joints' torques show: the force on each foot, how much of the weight something else
 * carries, and each drive's rotor and friction. Force sensors are used where they are believed.
 */
final class ForceEstimator implements Stateful {
  private static final Leg[] LEGS = Leg.values();

  /** In seconds: the observer's filter, and a further one on the carried share. */
  private static final double SMOOTHING = 0.012;

  private static final double CARRIED_SMOOTHING = 0.03;

  /** In weights: errors of mass and of the motors' strength can pass for a rope this taut. */
  private static final double CARRIED_DEADBAND = 0.35;

  /** In heights: an unloaded foot this far above the other is in the air. */
  private static final double CLEARANCE = 0.012;

  /** In heights: a leg whose load has a shorter arm is too straight to feel it. */
  private static final double LEAST_ARM = 0.07;

  /** Such a leg may be bearing it all, so a rope then takes this much less credit. */
  private static final double STRAIGHT_LEG_CREDIT = 0.15;

  private final WholeBodyTerms terms;
  private final int baseSize;
  private final int vertical;
  private final double gravity;
  private final JointSettings[] joints;
  private final FrameRows[] soles = new FrameRows[LEGS.length];
  private final RowBlock centre;
  private final MomentumObserver observer;
  private final LegForces legs;
  private final ForceSensor[] sensors = {new ForceSensor(), new ForceSensor()};

  /** By joint. Null for one that has no motor, or whose motor works through a loop. */
  private final @Nullable DriveEstimate[] drives;

  /** By coordinate: the last tick's force from outside; and whether it moves each foot. */
  private final double[] outside;

  private final boolean[][] movesFoot;
  private final double[] reading = new double[3];
  private final double[] wrench = new double[Measurement.WRENCH];
  private final boolean[] free = new boolean[LEGS.length];
  private double age;
  private double carried = 1;

  /** Takes the torque that is large for each joint; zero for one without a motor. */
  ForceEstimator(WholeBodyModel model, Rig rig, double[] scales) {
    terms = WholeBodyTerms.forTicks(model, List.of(rig.left().frame(), rig.right().frame()));
    baseSize = Gearing.baseSize(model);
    vertical = model.coordinates().indexOf("base_z");
    gravity = rig.gravity();
    joints = rig.joints().toArray(JointSettings[]::new);
    for (Leg leg : LEGS) {
      soles[leg.index()] = terms.frame(rig.sole(leg).frame());
    }
    centre = terms.centreOfMass();
    observer = new MomentumObserver(terms.size());

    outside = new double[terms.size()];
    model.evaluate(new RobotState(model), terms);
    legs = new LegForces(terms, rig);
    movesFoot = new boolean[LEGS.length][terms.size()];
    for (int i = 0; i < terms.size(); i++) {
      movesFoot[0][i] = soles[0].isMovedBy(i);
      movesFoot[1][i] = soles[1].isMovedBy(i);
    }
    drives = new DriveEstimate[joints.length];
    for (int joint = 0; joint < joints.length; joint++) {
      int i = baseSize + joint;

      drives[joint] =
          scales[joint] > 0 && !terms.loops().isMovedBy(i)
              ? new DriveEstimate(i, scales[joint], joints[joint])
              : null;
    }
  }

  /** In N. */
  double weight() {
    return terms.totalMass() * gravity;
  }

  /** The share of the weight that is held up by something other than the feet. */
  double carried() {
    return carried;
  }

  /** Whether a force sensor is being ignored. */
  boolean distrustsSensor() {
    return !sensors[0].isTrusted() || !sensors[1].isTrusted();
  }

  /** Starts again from a state, and keeps what it has learnt of the drives and the sensors. */
  void restart(RobotState state) {
    observer.start(state.v);
    Arrays.fill(observer.residual, 0);
    age = 0;
  }

  /**
   * Takes the measurement's state, and gives it the wrenches, the carried share and the drives.
   *
   * @param torque by joint, what the drives have given since the last sample
   * @param seconds zero for the first sample
   */
  void update(Sensors sample, double[] torque, double seconds, Measurement measurement) {
    RobotState state = measurement.state();
    age += seconds;
    if (seconds > 0) {
      observe(state, torque, seconds, measurement.drives());
    } else {
      terms.model().evaluate(state, terms);
    }
    legs.update(observer.residual, state.q);
    double borne = 0;
    for (Leg leg : LEGS) {
      borne += findForce(leg.index(), sample, seconds);
      measurement.setWrench(leg, wrench);
    }
    // Until it has moved, nothing tells a robot that hangs from one that stands.
    double held = seconds > 0 ? observer.residual[vertical] / weight() : 1;
    boolean sure = (feelsLoad(0) && feelsLoad(1)) || seconds == 0;
    double blend = blend(CARRIED_SMOOTHING, seconds) * (sure ? 1 : STRAIGHT_LEG_CREDIT);
    carried += blend * (Vectors.clamp(held - borne, -1, 1) - carried);
    measurement.setCarriedShare(
        Vectors.clamp((carried - CARRIED_DEADBAND) / (1 - CARRIED_DEADBAND), 0, 1));
    if (sample.has(Channel.TORQUES) && seconds > 0) {
      learnDrives(torque, seconds, state, measurement.drives());
    }
  }

  /** What the motion since the last sample took, less what the drives gave, came from outside. */
  private void observe(RobotState state, double[] torque, double seconds, Drives known) {
    double[] acceleration = observer.follow(state.v, seconds);
    terms.model().evaluateForce(state, acceleration, terms);
    System.arraycopy(terms.force, 0, outside, 0, outside.length);
    for (int i = baseSize; i < outside.length; i++) {
      int joint = i - baseSize;
      outside[i] +=
          known.rotorInertia[i] * acceleration[i]
              + known.loss(i, joints[joint], state.v[i], state.v[i])
              - torque[joint];
    }
    observer.update(outside, blend(SMOOTHING, seconds));
  }

  /** A low-pass filter's share of a new value. At first it takes the mean of all so far. */
  private double blend(double timeConstant, double seconds) {
    return age > 0 ? seconds / Math.min(age, timeConstant + seconds) : 1;
  }

  /** Fills {@link #wrench}, and returns the foot's filtered load in weights. */
  private double findForce(int foot, Sensors sample, double seconds) {
    for (int axis = 0; axis < 3; axis++) {
      wrench[axis] = legs.force(foot, axis);
    }
    double observed = wrench[2] / weight();
    free[foot] = observed < ContactDetector.BEARING / 2 && (isRaised(foot) || carried > 0.9);
    boolean inWorld = sample.has(Channel.FORCES);
    if (!inWorld && !sample.has(Channel.SOLE_FORCES)) {
      return observed;
    }
    ForceSensor sensor = sensors[foot];
    double[] channel = sample.get(inWorld ? Channel.FORCES : Channel.SOLE_FORCES);
    sensor.tare(channel, 3 * foot, free[foot], seconds);
    sensor.read(channel, 3 * foot, reading);
    double sensed = toWorld(foot, 2, inWorld) / weight();
    sensor.filter(sensed, blend(SMOOTHING, seconds));
    if (feelsLoad(foot)) {
      sensor.compare(observed, seconds);
    }
    if (!sensor.isTrusted()) {
      return observed;
    }
    for (int axis = 0; axis < 3; axis++) {
      wrench[axis] = toWorld(foot, axis, inWorld);
    }
    return Math.max(observed, sensor.load());
  }

  /** One world component of the {@link #reading}. */
  private double toWorld(int foot, int axis, boolean inWorld) {
    return inWorld ? reading[axis] : soles[foot].toWorld(axis, reading);
  }

  private boolean feelsLoad(int foot) {
    return legs.loadArm(foot) > LEAST_ARM * (centre.value(2) - soles[foot].value(2));
  }

  private boolean isRaised(int foot) {
    double other = soles[1 - foot].value(2);
    return soles[foot].value(2) - other > CLEARANCE * (centre.value(2) - other);
  }

  private void learnDrives(double[] torque, double seconds, RobotState state, Drives known) {
    // D is worth evaluating only at the few ticks when a window closes.
    boolean hasMass = false;
    for (int joint = 0; joint < drives.length; joint++) {
      DriveEstimate drive = drives[joint];
      int i = baseSize + joint;
      if (drive == null) {
        continue;
      }
      if (isLoaded(i) || joints[joint].isAtStop(state.q[i])) {
        drive.interrupt();
      } else if (drive.update(
          outside[i], state.v[i], observer.acceleration[i], torque[joint], seconds, known)) {
        if (!hasMass) {
          terms.model().evaluate(state, terms);
          hasMass = true;
        }
        drive.learn(terms.mass[i * terms.size() + i] + known.rotorInertia[i], known);
      }
    }
  }

  /** Whether a joint moves a foot that may be on the floor. */
  private boolean isLoaded(int coordinate) {
    return (!free[0] && movesFoot[0][coordinate]) || (!free[1] && movesFoot[1][coordinate]);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    observer.exchange(snapshot);
    for (ForceSensor sensor : sensors) {
      sensor.exchange(snapshot);
    }
    for (DriveEstimate drive : drives) {
      if (drive != null) {
        drive.exchange(snapshot);
      }
    }
    age = snapshot.exchange(age);
    carried = snapshot.exchange(carried);
  }
}
