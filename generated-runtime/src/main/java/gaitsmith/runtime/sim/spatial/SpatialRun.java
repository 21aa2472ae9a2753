package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** One run: the loop of sensors, controller, motors and plant, and its tallies. */
final class SpatialRun {
  /** A foot's sliding counts while it bears this share of the weight. */
  private static final double LOADED = 0.3;

  /** In m/s or rad/s. */
  private static final double WILDEST_SPEED = 1e4;

  private final Scenario scenario;
  private final Controller controller;
  private final List<String> actuators;
  private final double omega;
  private final Plant plant;
  private final Sensors sensors;
  private final Motors motors;
  private final StepCounter counter;
  private final Measurement measurement;
  private final Tick tick;
  private final double[] answer;
  private final double[] request;
  private final Map<Status, AtomicInteger> statusCounts = new EnumMap<>(Status.class);
  private final List<Progress> progress = new ArrayList<>();
  private long ticks;
  private double slid;
  private double peakTorque;
  private double peakTime;
  private int peakActuator = -1;

  SpatialRun(
      WholeBodyModel model,
      SpatialSetup setup,
      Scenario scenario,
      Controller controller,
      RobotState start) {
    this.scenario = scenario;
    this.controller = controller;
    actuators = model.actuators();
    omega = setup.omega();
    plant = new Plant(model, setup, scenario, start);
    sensors = new Sensors(plant, scenario, setup.gravity());
    motors = new Motors(actuators, setup, scenario.settings().delay());
    counter = new StepCounter(plant, omega, setup.gravity());
    measurement = new Measurement(model);
    tick = new Tick(plant, measurement, scenario.commands().get(0));
    answer = new double[actuators.size()];
    request = new double[actuators.size()];
  }

  SpatialResult run(Steering steering, Consumer<Tick> listener) {
    controller.reset();
    for (Command command : scenario.commands()) {
      steering.setCommand(command.forward(), command.leftward(), command.turnRate());
      Odometer odometer = new Odometer(plant, command, time(), omega);
      Outcome outcome = follow(command, odometer, listener);
      progress.add(odometer.progress());
      if (outcome != Outcome.COMPLETED) {
        return result(outcome);
      }
    }
    return result(Outcome.COMPLETED);
  }

  private double time() {
    return ticks / scenario.controlRate();
  }

  private Outcome follow(Command command, Odometer odometer, Consumer<Tick> listener) {
    long length = Math.max(1, Math.round(command.seconds() * scenario.controlRate()));
    int stepsBefore = counter.steps.size();
    for (long k = 0; k < length; k++) {
      double[] torque = control(command);
      listener.accept(tick);
      plant.advance(time(), torque);
      ticks++;
      if (!(Vectors.maxAbs(plant.state.v) < WILDEST_SPEED)) {
        return Outcome.DIVERGED;
      }
      odometer.update(time());
      counter.update(time());
      for (FootContact foot : plant.feet) {
        if (foot.load() > LOADED * plant.weight) {
          slid += foot.slipSpeed() / scenario.controlRate();
        }
      }
      if (plant.hasFallen()) {
        return Outcome.FELL;
      }
      if (command.steps() > 0 && counter.steps.size() - stepsBefore >= command.steps()) {
        return Outcome.COMPLETED;
      }
    }
    return command.steps() > 0 ? Outcome.STALLED : Outcome.COMPLETED;
  }

  /** Asks the controller, and returns the torques that act during this tick. */
  private double[] control(Command command) {
    sensors.read(time(), measurement);
    Status status = controller.compute(measurement, answer);
    if (status.hasTorque() && !Vectors.allFinite(answer)) {
      status = Status.NOT_FINITE;
    }
    if (status.hasTorque()) {
      System.arraycopy(answer, 0, request, 0, request.length);
    }
    statusCounts.computeIfAbsent(status, first -> new AtomicInteger()).incrementAndGet();
    double[] torque = motors.send(request);
    for (int j = 0; j < torque.length; j++) {
      if (Math.abs(torque[j]) > peakTorque) {
        peakTorque = Math.abs(torque[j]);
        peakTime = time();
        peakActuator = j;
      }
    }
    tick.set(command, status, torque);
    return torque;
  }

  private SpatialResult result(Outcome outcome) {
    Map<Status, Integer> statuses = new EnumMap<>(Status.class);
    statusCounts.forEach((status, count) -> statuses.put(status, count.get()));
    SpatialResult.Peak peak =
        new SpatialResult.Peak(
            peakActuator < 0 ? "" : actuators.get(peakActuator), peakTorque, peakTime);
    return new SpatialResult(
        outcome, time(), progress, counter.steps, slid, peak, statuses, plant.unsettledSteps());
  }
}
