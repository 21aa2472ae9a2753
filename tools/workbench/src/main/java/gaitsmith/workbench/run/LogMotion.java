package gaitsmith.workbench.run;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.onboard.FlightLog;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;
import java.util.ArrayList;
import java.util.List;

/** The motion in a flight log. There is no truth, so it is the replayed supervisor's estimate. */
final class LogMotion {
  /** A foot that bears less than this share of the weight shows only its sensor's noise. */
  private static final double TOUCHING = 0.05;

  /** In seconds: a clock that moves further between two ticks is not believed. */
  private static final double LEAP = 1;

  final List<Footstep> steps = new ArrayList<>();
  private final WholeBodyModel model;
  private final SpatialSetup setup;
  private final WholeBodyTerms terms;
  private final double weight;
  private Command command = Command.stand(1);
  private Support support = Support.STANDING;
  private double lifted;
  private double time;

  /** The log's clock at time zero. */
  private double origin = Double.NaN;

  /** In seconds, between the last two ticks whose clock could be believed. */
  private double period = 0.002;

  LogMotion(RobotDescription walker) {
    model = (WholeBodyModel) walker.compile();
    setup = walker.spatialSetup();
    terms = new WholeBodyTerms(model);
    weight = walker.mass() * setup.gravity();
  }

  double period() {
    return period;
  }

  /** Takes each tick in turn, just after the supervisor has. The torques are the logged ones. */
  SpatialChannels.Moment at(FlightLog log, Supervisor supervisor) {
    Measurement estimate = supervisor.estimate();
    boolean controlled = log.condition().isControlled();
    advanceClock(log.sensors().time(), controlled);
    model.evaluate(estimate.state(), terms);
    double[] asked = log.sensors().get(Sensors.Channel.COMMAND);
    if (controlled && Double.isFinite(asked[0] + asked[1] + asked[2])) {
      command = new Command(1, asked[0], asked[1], asked[2]);
    }
    Support now = ((SpatialController) supervisor.controller()).support();
    if (now != support) {
      if ((support == Support.LEFT || support == Support.RIGHT) && controlled) {
        land(support == Support.LEFT ? Leg.RIGHT : Leg.LEFT);
      }
      support = now;
      lifted = time;
    }
    return new SpatialChannels.Moment(
        time,
        command,
        estimate.state(),
        motor -> log.torque()[motor],
        terms.centreOfMass(),
        heading(setup.trunk()),
        controlled,
        List.of(foot(Leg.LEFT, estimate), foot(Leg.RIGHT, estimate)));
  }

  /** Time counts from the first tick. The log's own clock may stand or leap in a fault. */
  private void advanceClock(double clock, boolean controlled) {
    origin = Double.isFinite(origin) ? origin : clock - time;
    double step = clock - origin - time;
    if (step > 0 && step < LEAP) {
      period = controlled ? step : period;
      time += step;
    } else if (!controlled) {
      time += period;
    } else if (Math.abs(step) >= LEAP) {
      time += period;
      origin = clock - time;
    }
  }

  private void land(Leg leg) {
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

  /** A log has no moments of force, so the force is put at the middle of the sole. */
  private SpatialChannels.Foot foot(Leg leg, Measurement estimate) {
    PointRows sole = sole(leg);
    double[] force = estimate.wrench(leg);
    boolean touches = force[2] > TOUCHING * weight;
    return new SpatialChannels.Foot(
        sole::position,
        sole::velocity,
        axis -> force[axis],
        sole::position,
        touches ? force[2] : 0,
        touches ? Math.hypot(sole.velocity(0), sole.velocity(1)) : 0,
        Double.NaN);
  }

  private PointRows sole(Leg leg) {
    return SpatialChannels.under(setup.sole(leg), setup.sole(leg).centre(), terms);
  }

  private double heading(String name) {
    FrameRows frame = terms.frame(name);
    return Math.atan2(frame.rotation(1, 0), frame.rotation(0, 0));
  }
}
