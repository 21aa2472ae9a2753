package gaitsmith.report.internal.motion;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.FlightLog;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;
import gaitsmith.workbench.internal.Diagnosis;
import gaitsmith.workbench.internal.Incident;
import gaitsmith.workbench.replay.ReplayResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Shows a replay to a recorder. There is no truth, so the motion is the supervisor's estimate. */
public final class LogFollower {
  /** A foot that bears less than this share of the weight shows only its sensor's noise. */
  private static final double LOADED = 0.05;

  private final SpatialRecorder recorder;
  private final WholeBodyModel model;
  private final SpatialSetup setup;
  private final WholeBodyTerms terms;
  private final List<Footstep> steps = new ArrayList<>();
  private final Map<String, Incident> incidents = new LinkedHashMap<>();
  private long nextTick;
  private Command command = Command.stand(1);
  private Support support = Support.STANDING;
  private double lifted;
  private double time;
  private double estimateTime;

  /** In seconds, between the last two ticks in a row that had good samples. */
  private double period = 0.002;

  public LogFollower(RobotDescription walker, SpatialRecorder recorder) {
    this.recorder = recorder;
    model = walker.compileSpatialWalker();
    setup = walker.spatialSetup();
    terms = new WholeBodyTerms(model);
  }

  /** Takes each tick in turn. The torques that it shows are the logged ones. */
  public void observe(FlightLog log, Supervisor supervisor) {
    Measurement estimate = supervisor.estimate();
    SpatialController controller = (SpatialController) supervisor.controller();
    advanceClock(estimate.time());
    if (log.tick() > nextTick) {
      note("the log has lost some ticks");
    }
    nextTick = log.tick() + 1;
    if (!log.condition().isControlled()) {
      note(Diagnosis.words(log.condition()));
    }
    double[] asked = log.sensors().get(Channel.COMMAND);
    if (log.condition().isControlled() && Double.isFinite(asked[0] + asked[1] + asked[2])) {
      command = new Command(1, asked[0], asked[1], asked[2]);
    }
    if (controller.support() != support) {
      if ((support == Support.LEFT || support == Support.RIGHT) && log.condition().isControlled()) {
        land(support == Support.LEFT ? Leg.RIGHT : Leg.LEFT, estimate);
      }
      support = controller.support();
      lifted = time;
    }
    recorder.observe(time, motor -> log.torque()[motor], () -> moment(log, estimate, controller));
  }

  /** The tick that was just observed gave other torques than the log's. */
  public void differs() {
    note("the replay's torques part from the log's");
  }

  /** Keeps the first time of each kind of incident. */
  private void note(String what) {
    incidents.putIfAbsent(what, new Incident(time, what));
    recorder.keepTrouble();
  }

  /** The log's own clock may stand or leap. The estimate's does not leap, but waits in a fault. */
  private void advanceClock(double estimated) {
    if (estimated > time) {
      period = time == estimateTime ? estimated - time : period;
      time = estimated;
    } else {
      time += period;
    }
    estimateTime = estimated;
  }

  private void land(Leg leg, Measurement estimate) {
    model.evaluate(estimate.state(), terms);
    PointRows foot = sole(leg);
    PointRows other = sole(leg == Leg.LEFT ? Leg.RIGHT : Leg.LEFT);
    double x = foot.position(0) - other.position(0);
    double y = foot.position(1) - other.position(1);
    double heading = heading(setup.trunk());
    double last = steps.isEmpty() ? Double.NEGATIVE_INFINITY : steps.get(steps.size() - 1).landed();
    boolean paused = lifted - last > time - lifted;
    steps.add(
        new Footstep(
            steps.size() + 1,
            leg,
            time,
            time - (paused ? lifted : last),
            Math.cos(heading) * x + Math.sin(heading) * y,
            (leg == Leg.LEFT ? 1 : -1) * (Math.cos(heading) * y - Math.sin(heading) * x),
            foot.position(0),
            foot.position(1),
            heading(setup.sole(leg).frame())));
  }

  private SpatialMoment moment(FlightLog log, Measurement estimate, SpatialController controller) {
    model.evaluate(estimate.state(), terms);
    return SpatialMoment.of(
        time,
        command,
        estimate.state(),
        log.torque().clone(),
        terms.centreOfMass(),
        heading(setup.trunk()),
        log.condition().isControlled(),
        foot(Leg.LEFT, estimate, controller),
        foot(Leg.RIGHT, estimate, controller));
  }

  /** A log has no moments of force, so the force is put at the middle of the sole. */
  private SpatialMoment.Foot foot(Leg leg, Measurement estimate, SpatialController controller) {
    PointRows sole = sole(leg);
    double[] position = SpatialMoment.copy(3, sole::position);
    double[] velocity = SpatialMoment.copy(3, sole::velocity);
    double[] force = Arrays.copyOf(estimate.wrench(leg), 3);
    boolean loaded = force[2] > LOADED * terms.mass[0] * setup.gravity();
    return new SpatialMoment.Foot(
        position,
        velocity,
        force,
        position,
        loaded ? force[2] : 0,
        loaded ? Math.hypot(velocity[0], velocity[1]) : 0,
        Double.NaN,
        controller.friction(leg));
  }

  /** The point under the middle of a sole's spheres. */
  private PointRows sole(Leg leg) {
    Sole sole = setup.sole(leg);
    PointRows point = new PointRows(terms.frame(sole.frame()));
    point.place(sole.centre().x(), sole.centre().y(), sole.radius());
    point.arm[2] -= sole.radius();
    return point;
  }

  private double heading(String name) {
    FrameRows frame = terms.frame(name);
    return Math.atan2(frame.rotation(1, 0), frame.rotation(0, 0));
  }

  /** How long the log is, and its rate at the end. */
  public String extent() {
    return format("%.2f s at %.0f Hz", time, 1 / period);
  }

  /** Ends the recording. Its steps are the landings that the controller took. */
  public SpatialRecording finish(ReplayResult result) {
    Optional<Incident> damage = result.damage().map(problem -> new Incident(time, problem.cause()));
    return recorder.finish(
        steps, new Ending(List.copyOf(incidents.values()), damage, Double.POSITIVE_INFINITY));
  }
}
