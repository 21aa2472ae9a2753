package gaitsmith.runtime.onboard;

import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.ServoGains;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.estimate.CommandHistory;
import gaitsmith.runtime.estimate.Predictor;
import gaitsmith.runtime.estimate.StateEstimator;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.List;

/**
 * Runs a controller on a robot's own sensors, and always gives a command that is finite and within
 * the motors' limits. A tick is
 *
 * <pre>sensors → checks → estimate → predict → mode → controller, hold or damp → command</pre>
 *
 * <pre>{@code
 * Supervisor walker = Supervisor.of(new MyBiped(), MyBiped.setup());
 * Condition condition = walker.tick(sensors, command); // on each tick, with or without a new sample
 * }</pre>
 *
 * <p>A bad sample never reaches the estimator or the controller: the last command stands. A fault
 * that lasts for {@link #RIDE_THROUGH}, or a fall, stops the robot until a reset. Nothing
 * allocates. One thread at a time.
 */
public final class Supervisor implements Stateful {
  /** In seconds: a dropout that is shorter than this is ridden through. */
  public static final double RIDE_THROUGH = 0.05;

  private static final List<Condition> CONDITIONS = List.of(Condition.values());
  private static final List<Miswiring> CAUSES = List.of(Miswiring.values());

  /** The cosine of the tilt at which the robot has fallen. */
  private static final double UPRIGHT = 0.5;

  /** In seconds, less than any tick: a sum of ticks is not exact. */
  private static final double ROUNDING = 1e-6;

  private final WholeBodyModel model;
  private final Controller controller;
  private final SupervisedRobot robot;
  private final SampleClock clock = new SampleClock();
  private final Fault fault = new Fault();
  private final SampleCheck check;
  private final WiringCheck wiring;
  private final MapCheck maps = new MapCheck();
  private final StateEstimator estimator;
  private final CommandHistory sent;
  private final ModeMachine modes = new ModeMachine();
  private final PoseHolder holder;
  private final OutputStage output;
  private final Measurement measurement;
  private final JointCommand command;
  private final JointCommand proposal;
  private final double[] angles;
  private final double[] speeds;
  private final Stateful own = this::exchangeOwn;
  private final Snapshot fresh;
  private Condition condition = Condition.OK;
  private Miswiring miswiring = Miswiring.NONE;
  private boolean resetWasAsked;
  private int resets;

  /** In seconds: on its own clock, and since the last sample, good sample and usable answer. */
  private double time;

  private double sinceSample;
  private double sinceGoodSample;
  private double sinceAnswer;

  /** Whether some sample has been good. */
  private boolean started;

  /**
   * Supervises any controller of a floating or a planar robot.
   *
   * @param pose the one that it holds while it hangs, and is set down in
   */
  public Supervisor(WholeBodyModel model, Rig rig, Controller controller, RobotState pose) {
    this.model = model;
    this.controller = controller;
    robot = new SupervisedRobot(model, rig, pose);
    check = new SampleCheck(model, rig, robot.weight, robot.legs, fault);
    wiring = new WiringCheck(rig.gravity(), robot.weight, robot.imuUp);
    estimator = new StateEstimator(model, rig);
    sent = new CommandHistory(model);
    ServoGains gains =
        new ServoGains(model, pose, rig.motorLimits(), rig.electronics().servoRate());
    holder = new PoseHolder(model, rig, pose, gains);
    output = new OutputStage(model, rig.motorLimits(), gains);
    measurement = new Measurement(model);
    measurement.drives().delay = rig.electronics().delay();
    command = new JointCommand(model);
    proposal = new JointCommand(model);
    angles = new double[command.q.length];
    speeds = new double[command.q.length];
    fresh = Snapshot.of(own);
  }

  /** Supervises a 3D walker's own controller. */
  public static Supervisor of(WholeBodyModel model, SpatialSetup setup) {
    SpatialController controller = new SpatialController(model, setup);
    return new Supervisor(model, Rig.of(model, setup), controller, controller.standingPose());
  }

  /**
   * One tick, for drives that close their own loops.
   *
   * @param result receives the command, whatever the condition
   */
  public Condition tick(Sensors sensors, JointCommand result) {
    tick(sensors);
    result.set(command);
    return condition;
  }

  /**
   * The same tick, for motors that take only a torque.
   *
   * @param result receives u in the order of the actuators, whatever the condition
   */
  public Condition tick(Sensors sensors, double[] result) {
    Vectors.requireLength("torque", result, model.actuators().size());
    tick(sensors);
    motorTorques(result);
    return condition;
  }

  /** The last tick's plain torques, in the order of the actuators. */
  void motorTorques(double[] result) {
    command.plainMotorTorques(result);
    output.clamp(result);
  }

  private void tick(Sensors sensors) {
    boolean resetIsAsked = sensors.get(Channel.RESET)[0] == 1;
    if (resetIsAsked && !resetWasAsked && mode() == Mode.STOPPED) {
      reset();
    }
    resetWasAsked = resetIsAsked;

    double seconds = clock.tick(sensors.time());
    time += seconds;
    sinceSample += seconds;
    sinceGoodSample += seconds;
    sinceAnswer += seconds;
    if (mode() != Mode.STOPPED && sensors.get(Channel.STOP)[0] != 0) {
      condition = Condition.STOP_ASKED;
      modes.stop();
    } else if (mode() != Mode.STOPPED && !clock.isRepeat()) {
      condition = answer(sensors);
    } else if (mode() != Mode.STOPPED && clock.isOverdue()) {
      condition = fault.blame(Condition.STALE, Channel.TIME, 0, sinceSample);
    }
    boolean lasting = started && sinceAnswer > RIDE_THROUGH - ROUNDING;
    if (lasting || condition == Condition.FALLEN || condition == Condition.MOTOR_FAULT) {
      modes.stop();
    }
    if (isDamping()) {
      damp(sensors);
    }
    if (!clock.isRepeat()) {
      sent.add(command);
      sinceSample = 0;
    }
  }

  /** The straight line from a new sample to the {@link #command}, which a fault leaves as it is. */
  private Condition answer(Sensors sensors) {
    Condition verdict = check.judge(sensors, clock.ranBack(), sinceSample);
    if (verdict != Condition.OK) {
      sinceAnswer = Math.max(sinceAnswer, verdict == Condition.STALE ? check.frozenTime() : 0);
      return verdict;
    }
    double seconds = sinceGoodSample;
    sinceGoodSample = 0;
    Mode before = started ? mode() : Mode.STOPPED;
    started = true;
    measurement.drives().period = clock.period();

    miswiring = wiring.judge(sensors, mode() == Mode.HOLDING, seconds);
    miswiring = clock.seemsInWrongUnit() ? Miswiring.TIME_UNIT : miswiring;
    if (miswiring != Miswiring.NONE) {
      modes.doubt();
      estimator.restart();
      hold(sensors, before, seconds);
      return fault.blame(Condition.MISWIRED, miswiring.signal(), Fault.WHOLE, 0);
    }

    estimator.update(sensors, sent, seconds, measurement);
    if (uprightness(measurement.state()) < UPRIGHT) {
      return Condition.FALLEN;
    }
    maps.pass(sensors.heightMap(), seconds, measurement);
    Predictor.predict(sent, measurement);
    double poseError = holder.error(sensors.get(Channel.JOINT_POSITIONS), robot.legJoints);
    modes.sense(poseError, estimator.load(), estimator.carried(), seconds);

    verdict = mode() == Mode.HOLDING ? hold(sensors, before, seconds) : balance(sensors, before);
    if (verdict.isControlled() && maps.condition() != Condition.OK) {
      return maps.condition();
    }
    if (verdict == Condition.OK && estimator.distrustsForceSensor()) {
      return Condition.FORCES_IGNORED;
    }
    return verdict.isControlled() && clock.isLate() ? Condition.LATE : verdict;
  }

  /** The cosine of the root link's tilt. */
  private static double uprightness(RobotState state) {
    int pitch = RobotState.ANGULAR + 1;
    return state.isFloating()
        ? Math.cos(state.q[pitch]) * Math.cos(state.q[pitch + 1])
        : Math.cos(state.q[2]);
  }

  private Condition hold(Sensors sensors, Mode before, double seconds) {
    double[] positions = sensors.get(Channel.JOINT_POSITIONS);
    if (before != Mode.HOLDING) {
      holder.start(positions);
    }
    holder.write(measurement.drives(), seconds, command);
    if (miswiring == Miswiring.NONE && !measurement.drives().servoed) {
      holder.bear(measurement, command);
    }
    output.finish(
        command, measurement.drives(), 1, positions, sensors.get(Channel.JOINT_VELOCITIES));
    sinceAnswer = 0;
    return Condition.OK;
  }

  private Condition balance(Sensors sensors, Mode before) {
    if (!before.isBalancing()) {
      controller.reset();
    }
    measurement.setTime(time);
    Vectors.copy(sensors.get(Channel.COMMAND), measurement.command());
    measurement.orders().set(sensors.orders());
    Status status = controller.compute(measurement, proposal);
    if (!status.hasTorque() || !proposal.isFinite()) {
      return Condition.SOLVE_FAILED;
    }
    modes.follow(controller.isStanding());
    command.set(proposal);
    RobotState ahead = measurement.predicted();
    System.arraycopy(ahead.q, ahead.q.length - angles.length, angles, 0, angles.length);
    System.arraycopy(ahead.v, ahead.v.length - speeds.length, speeds, 0, speeds.length);
    output.finish(command, measurement.drives(), 0, angles, speeds);
    sinceAnswer = 0;
    return Condition.of(status);
  }

  /**
   * The drives damp by their own encoders. The plain torque skips a speed that is old or absurd.
   */
  private void damp(Sensors sensors) {
    boolean old = clock.isOverdue() || condition == Condition.STALE;
    for (int joint = 0; joint < speeds.length; joint++) {
      boolean known = !old && check.isSpeedInRange(sensors, joint);
      speeds[joint] = known ? sensors.get(Channel.JOINT_VELOCITIES)[joint] : Double.NaN;
    }
    output.damp(measurement.drives(), command);
    output.finish(command, measurement.drives(), 1, command.q, speeds);
  }

  /** What it is doing. While it is stopped, each tick's condition is the stop's cause. */
  public Mode mode() {
    return modes.mode();
  }

  /** Whether the last tick only damped the joints: in a stop, or before the first good sample. */
  public boolean isDamping() {
    return mode() == Mode.STOPPED || !started;
  }

  /** The last tick's fault in words, with the signal to blame; empty if it had none. Allocates. */
  public String fault() {
    String signal = fault.signalName(Gearing.jointNames(model));
    return switch (condition) {
      case STALE -> "%s has not changed for %.0f ms".formatted(signal, 1000 * fault.value);
      case NOT_FINITE -> signal + " is missing or not a number";
      case OUT_OF_RANGE -> signal + " is out of range, at " + (float) fault.value;
      case JUMP ->
          fault.signal == Channel.TIME
              ? "the clock ran back"
              : signal + " jumped by " + (float) fault.value;
      case MOTOR_FAULT -> signal + " is " + (float) fault.value;
      case MISWIRED -> miswiring.words();
      case BLOCKED -> controller.obstacle();
      case STALE_MAP -> "maps of the ground have stopped coming";
      case BAD_MAP -> "the map of the ground has no cells, too many, or an impossible number";
      case SOLVE_FAILED -> "the controller found no torques";
      case FALLEN -> "the robot has tilted past 60°";
      default -> "";
    };
  }

  /** The controller, to read what it has found. */
  public Controller controller() {
    return controller;
  }

  /** What has been estimated. The next good sample overwrites it. */
  public Measurement estimate() {
    return measurement;
  }

  /** Adds the mode, the condition, all that it has learnt, and the controller's own channels. */
  public void publish(Channels channels) {
    Drives drives = measurement.drives();
    List<String> joints = Gearing.jointNames(model);
    int base = Gearing.baseSize(model);
    channels.add("mode", Mode.class, this::mode);
    channels.add("status", Condition.class, () -> condition);
    channels.add("delay", "s", () -> drives.delay);
    channels.add("rotor_inertia", "kg·m²", joints, joint -> drives.rotorInertia[base + joint]);
    channels.add("dry_friction", "N·m", joints, joint -> drives.dryFriction[base + joint]);
    channels.add(
        "viscous_friction", "N·m·s", joints, joint -> drives.viscousFriction[base + joint]);
    estimator.publish(channels);
    controller.publish(channels);
  }

  /** Adds what only a flight log needs: the command to the drives, and a count of the resets. */
  void publishCommand(Channels channels) {
    List<String> joints = Gearing.jointNames(model);
    channels.add("servo_q", "rad", joints, joint -> command.q[joint]);
    channels.add("servo_v", "rad/s", joints, joint -> command.v[joint]);
    channels.add("servo_torque", "N·m", joints, joint -> command.torque[joint]);
    channels.add("servo_kp", "N·m/rad", joints, joint -> command.kp[joint]);
    channels.add("servo_kd", "N·m·s/rad", joints, joint -> command.kd[joint]);
    channels.add("resets", "", () -> resets);
  }

  WholeBodyModel model() {
    return model;
  }

  /**
   * Runs enough made-up ticks for the JVM to compile them, which takes about a second, then {@link
   * #reset}s. Until then a tick is up to a hundred times slower.
   */
  public void warmUp() {
    robot.rehearse(this);
    reset();
  }

  /** Ends a stop, and forgets every sample, as before a new run. */
  public void reset() {
    resets++;
    fresh.restore(own);
    controller.reset();
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalStateException if the controller is not {@link Stateful}
   */
  @Override
  public void exchange(Snapshot snapshot) {
    if (!(controller instanceof Stateful stateful)) {
      throw new IllegalStateException("this supervisor's controller cannot be saved");
    }
    exchangeOwn(snapshot);
    stateful.exchange(snapshot);
  }

  private void exchangeOwn(Snapshot snapshot) {
    clock.exchange(snapshot);
    fault.exchange(snapshot);
    check.exchange(snapshot);
    wiring.exchange(snapshot);
    maps.exchange(snapshot);
    estimator.exchange(snapshot);
    sent.exchange(snapshot);
    modes.exchange(snapshot);
    holder.exchange(snapshot);
    measurement.exchange(snapshot);
    command.exchange(snapshot);
    condition = snapshot.exchange(condition, CONDITIONS);
    miswiring = snapshot.exchange(miswiring, CAUSES);
    resetWasAsked = snapshot.exchange(resetWasAsked);
    time = snapshot.exchange(time);
    sinceSample = snapshot.exchange(sinceSample);
    sinceGoodSample = snapshot.exchange(sinceGoodSample);
    sinceAnswer = snapshot.exchange(sinceAnswer);
    started = snapshot.exchange(started);
  }
}
