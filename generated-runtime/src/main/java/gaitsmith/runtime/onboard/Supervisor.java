package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;

/**
 * Runs a controller on a robot's own sensors: it checks each sample, estimates the state, and
 * always gives torques that are finite and within their limits.
 *
 * <pre>{@code
 * Supervisor walker = Supervisor.of(new MyBiped(), MyBiped.setup());
 * Condition condition = walker.tick(sensors, torque); // on each tick, with or without a new sample
 * }</pre>
 *
 * <p>A bad sample never reaches the estimator or the controller. For up to {@link #RIDE_THROUGH}
 * seconds the last torques are held. After that, or after a fall, the joints are damped, and the
 * next good sample of an upright robot starts both afresh. Nothing allocates. One thread at a time.
 */
public final class Supervisor {
  /** In seconds, the longest dropout that it rides through. */
  public static final double RIDE_THROUGH = 0.05;

  /**
   * In seconds: the time between ticks until it has seen some, and the shortest that it believes.
   */
  private static final double FIRST_PERIOD = 0.002;

  private static final double SHORTEST_PERIOD = 5e-5;

  /** The share of each interval that enters the usual time between ticks. */
  private static final double PERIOD_LEARNING = 0.05;

  /** The cosine of the tilt at which the robot has fallen. */
  private static final double UPRIGHT = 0.5;

  private static final int WARM_UP_TICKS = 30_000;

  private final Controller controller;
  private final Sensors resting;
  private final StateEstimator estimator;
  private final SampleCheck check;
  private final JointDamper damper;
  private final Measurement measurement;
  private final double weight;
  private final double[] limits;
  private final double[] torque;
  private final double[] wanted;
  private final double[] velocities;
  private double period = FIRST_PERIOD;
  private double clock;
  private double sinceGoodSample;
  private double sinceControlled = Double.POSITIVE_INFINITY;

  /**
   * Supervises any controller of a floating or a planar robot.
   *
   * @param pose a usual one, in which the joints' damping is sized
   */
  public Supervisor(WholeBodyModel model, Rig rig, Controller controller, RobotState pose) {
    this.controller = controller;
    estimator = new StateEstimator(model, rig);
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(pose, terms);
    weight = terms.mass[0] * rig.gravity();
    check = new SampleCheck(rig, terms.mass[0]);
    damper = new JointDamper(model, pose);
    measurement = new Measurement(model);
    resting = new Sensors(model);
    resting.set(
        Channel.JOINT_POSITIONS, Arrays.copyOfRange(pose.q, Rig.baseSize(model), pose.q.length));
    resting.write(Channel.GYRO);
    resting.write(Channel.ACCELEROMETER)[2] = rig.gravity();
    resting.write(Channel.JOINT_VELOCITIES);
    resting.write(Channel.ORIENTATION)[0] = 1;
    limits = rig.torqueLimits().stream().mapToDouble(Double::doubleValue).toArray();
    Vectors.requireLength("the rig's torque limits", limits, terms.inputs());
    torque = new double[limits.length];
    wanted = new double[limits.length];
    velocities = new double[rig.joints().size()];
  }

  /** Supervises a 3D walker's own controller. */
  public static Supervisor of(WholeBodyModel model, SpatialSetup setup) {
    SpatialController controller = new SpatialController(model, setup);
    return new Supervisor(model, Rig.of(model, setup), controller, controller.standingPose());
  }

  /** The controller, to read what it has found. */
  public Controller controller() {
    return controller;
  }

  /** What the controller was last given. The next good sample overwrites it. */
  public Measurement estimate() {
    return measurement;
  }

  /** Whether the last tick only damped the joints. */
  public boolean isDamping() {
    return sinceControlled > RIDE_THROUGH;
  }

  /**
   * Runs enough made-up ticks for the JVM to compile them, which takes a few seconds, then {@link
   * #reset}s. Until then a tick is up to a hundred times slower.
   */
  public void warmUp() {
    Sensors sample = new Sensors(velocities.length);
    double[] unused = new double[torque.length];
    for (int tick = 0; tick < WARM_UP_TICKS; tick++) {
      // Short runs that stand and then step, with and without force sensors.
      int age = tick % 500;
      if (age == 0) {
        reset();
      }
      sample.set(resting);
      sample.setTime(age * FIRST_PERIOD);
      sample.write(Channel.COMMAND)[0] = age < 100 ? 0 : 0.1;
      sample.write(Channel.JOINT_VELOCITIES)[0] = 0.3 * Math.sin(tick);
      for (int foot = 0; foot < 2 && tick % 1000 < 500; foot++) {
        sample.write(Channel.FORCES)[3 * foot + 2] =
            weight * (1 + Math.sin(0.02 * age + foot * Math.PI)) / 2;
      }
      tick(sample, unused);
    }
    reset();
  }

  /** Forgets every sample, as before a new run. */
  public void reset() {
    check.reset();
    Arrays.fill(torque, 0);
    period = FIRST_PERIOD;
    clock = 0;
    sinceGoodSample = 0;
    sinceControlled = Double.POSITIVE_INFINITY;
  }

  /**
   * One tick.
   *
   * @param result receives the torques, whatever the condition
   */
  public Condition tick(Sensors sensors, double[] result) {
    Vectors.requireLength("torque", result, torque.length);
    double interval = check.interval(sensors);
    boolean late = interval > 2 * period;
    // A clock that stands, runs back or leaps is not believed: the tick then took its usual time.
    double seconds = interval >= SHORTEST_PERIOD && interval <= RIDE_THROUGH ? interval : period;
    if (sinceGoodSample > 0) {
      // The clock may have stood through a dropout, whose ticks are counted already.
      seconds = Math.max(Math.min(seconds, period), seconds - sinceGoodSample);
    } else {
      period += PERIOD_LEARNING * (Math.min(seconds, 2 * period) - period);
    }
    clock += seconds;
    sinceGoodSample += seconds;

    Condition condition = check.judge(sensors, sinceGoodSample);
    if (condition == Condition.OK) {
      condition = control(sensors);
      sinceGoodSample = 0;
    }
    if (condition.isControlled()) {
      System.arraycopy(wanted, 0, torque, 0, torque.length);
      sinceControlled = 0;
    } else {
      sinceControlled += condition == Condition.FALLEN ? Double.POSITIVE_INFINITY : seconds;
    }
    if (isDamping()) {
      damp(sensors, condition);
    }
    for (int motor = 0; motor < torque.length; motor++) {
      torque[motor] = Vectors.clamp(torque[motor], -limits[motor], limits[motor]);
      result[motor] = torque[motor];
    }
    return late && condition.isControlled() ? Condition.LATE : condition;
  }

  private Condition control(Sensors sensors) {
    if (isDamping()) {
      estimator.reset();
      controller.reset();
    }
    estimator.update(sensors, sinceGoodSample, torque, measurement);
    measurement.setTime(clock);
    if (uprightness(measurement.state()) < UPRIGHT) {
      return Condition.FALLEN;
    }
    if (controller instanceof SpatialController walker) {
      double[] command = sensors.get(Channel.COMMAND);
      walker.setCommand(command[0], command[1], command[2]);
    }
    Status status = controller.compute(measurement, wanted);
    if (!status.hasTorque() || !Vectors.allFinite(wanted)) {
      return Condition.SOLVE_FAILED;
    }
    return status == Status.SATURATED ? Condition.SATURATED : Condition.OK;
  }

  /** The cosine of the root link's tilt. */
  private static double uprightness(RobotState state) {
    int pitch = RobotState.ANGULAR + 1;
    return state.isFloating()
        ? Math.cos(state.q[pitch]) * Math.cos(state.q[pitch + 1])
        : Math.cos(state.q[2]);
  }

  /** A joint whose velocity is old or absurd gets no torque. */
  private void damp(Sensors sensors, Condition condition) {
    for (int joint = 0; joint < velocities.length; joint++) {
      boolean known = condition != Condition.STALE && check.isSpeedInRange(sensors, joint);
      velocities[joint] = known ? sensors.get(Channel.JOINT_VELOCITIES)[joint] : 0;
    }
    damper.damp(velocities, period, torque);
  }
}
