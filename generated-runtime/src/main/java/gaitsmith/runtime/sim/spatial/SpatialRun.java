package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.contact.ContactDetector;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One run: the loop of sensors, controller, motors and plant, and its tallies. */
final class SpatialRun {

  /** In m/s or rad/s. */
  private static final double WILDEST_SPEED = 1e4;

  private final Scenario scenario;
  private final Pilot pilot;
  private final List<String> actuators;
  private final double omega;
  final Plant plant;
  private final Instruments instruments;
  private final StepCounter counter;
  private final SelfContact selfContact;

  private final Tick tick;
  private final JointCommand answer;
  private final JointCommand request;
  private final Map<Status, int[]> statusCounts = new EnumMap<>(Status.class);
  private final List<Progress> progress = new ArrayList<>();
  private long ticks;
  private double slid;
  private double peakTorque;
  private double peakTime;
  private int peakActuator = -1;

  /** It works on its own copy of the model. */
  SpatialRun(
      WholeBodyModel described,
      SpatialSetup setup,
      Scenario scenario,
      Pilot pilot,
      RobotState start) {
    this.scenario = scenario;
    this.pilot = pilot;
    WholeBodyModel model = described.copy();
    scenario.settings().plantParameters().forEach(model::setParameter);
    actuators = model.actuators();
    omega = setup.omega();
    plant = new Plant(model, setup, scenario, start);
    instruments = new Instruments(model, plant, scenario, setup.gravity());
    counter = new StepCounter(plant, omega, setup.gravity());
    selfContact = new SelfContact(model, setup.capsules(), plant.state);
    tick = new Tick(plant, instruments.measurement, scenario.commands().get(0));
    answer = new JointCommand(model);
    request = new JointCommand(model);
  }

  SpatialResult run(Consumer<Tick> listener) {
    pilot.reset();
    for (Command command : scenario.commands()) {

      Odometer odometer = new Odometer(plant, command, time(), omega);
      Outcome outcome = follow(command, odometer, listener);
      progress.add(odometer.progress());
      if (outcome != Outcome.COMPLETED) {
        return result(outcome);
      }
    }
    return result(Outcome.COMPLETED);
  }

  double time() {
    return ticks / scenario.controlRate();
  }

  private Outcome follow(Command command, Odometer odometer, Consumer<Tick> listener) {
    long length = Math.max(1, Math.round(command.seconds() * scenario.controlRate()));
    int stepsBefore = counter.steps.size();
    for (long k = 0; k < length; k++) {
      Outcome outcome = advance(command, listener);
      if (outcome == Outcome.DIVERGED) {
        return outcome;
      }
      odometer.update(time());
      counter.update(time());
      selfContact.update(time(), plant.state);
      for (FootContact foot : plant.feet) {
        if (foot.load() > ContactDetector.BEARING * plant.weight) {
          slid += foot.slipSpeed() / scenario.controlRate();
        }
      }
      if (outcome == Outcome.FELL) {
        return outcome;
      }
      if (command.steps() > 0 && counter.steps.size() - stepsBefore >= command.steps()) {
        return Outcome.COMPLETED;
      }
    }
    return command.steps() > 0 ? Outcome.STALLED : Outcome.COMPLETED;
  }

  /** One tick. */
  Outcome advance(Command command, Consumer<Tick> listener) {
    control(command);
    listener.accept(tick);
    plant.advance(time());
    ticks++;
    if (!(Vectors.maxAbs(plant.state.v) < WILDEST_SPEED)) {
      return Outcome.DIVERGED;
    }
    return plant.hasFallen() ? Outcome.FELL : Outcome.COMPLETED;
  }

  /** Asks the pilot, and sends its command to the motors. */
  private void control(Command command) {
    instruments.read(time(), command);
    Status status = pilot.answer(instruments, answer);
    if (status.hasTorque() && !answer.isFinite()) {
      status = Status.NOT_FINITE;
    }
    if (status.hasTorque()) {
      request.set(answer);
    }
    statusCounts.computeIfAbsent(status, first -> new int[1])[0]++;
    plant.send(request);
    double[] torque = plant.torque;
    for (int j = 0; j < torque.length; j++) {
      if (Math.abs(torque[j]) > peakTorque) {
        peakTorque = Math.abs(torque[j]);
        peakTime = time();
        peakActuator = j;
      }
    }
    tick.set(command, status);
  }

  private SpatialResult result(Outcome outcome) {
    Map<Status, Integer> statuses = new EnumMap<>(Status.class);
    statusCounts.forEach((status, count) -> statuses.put(status, count[0]));
    SpatialResult.Peak peak =
        new SpatialResult.Peak(
            peakActuator < 0 ? "" : actuators.get(peakActuator), peakTorque, peakTime);
    return new SpatialResult(
        outcome,
        time(),
        progress,
        counter.steps,
        slid,
        peak,
        selfContact.collisions(),
        statuses,
        plant.unsettledSteps());
  }

  /** What the next tick depends on. The tallies are not among it. */
  void exchange(Snapshot snapshot) {
    plant.exchange(snapshot);
    request.exchange(snapshot);
    ticks = (long) snapshot.exchange((double) ticks);
  }
}
