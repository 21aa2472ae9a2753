package gaitsmith.runtime.sim;

import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.sim.WalkGuards.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEState;

/**
 * One walk in progress, the paper's Algorithm 1. The {@link Flow} runs until one of the {@link
 * WalkGuards} falls or something is due, such as a control tick or a push's end; then one of the
 * {@link ContactChanges} is made, and it runs on. The state x is physical, with the base's place
 * counted from where the stance foot landed.
 */
final class HybridWalk {
  /** Instants closer than this many seconds are the same. */
  private static final double INSTANT = 1e-9;

  private static final int MOST_MODE_CHANGES = 10_000;

  private final SimulatedRobot robot;
  private final Feedback feedback;
  private final WalkingController outputs;
  private final Terrain terrain;
  private final SimulationSettings settings;
  private final WalkListener listener;
  private final Sampler sampler;
  private final ContactChanges contact;
  private final WalkGuards guards;
  private final Flow flow;
  private final List<Step> steps = new ArrayList<>();

  /** The run's time at this step's start. */
  private double clock;

  /** Where this step's foot landed. */
  private double origin;

  private long nextTick;

  /** {@code outputs} gives the gait, y and η, whether or not it is the controller in the loop. */
  HybridWalk(
      SimulatedRobot robot,
      Feedback feedback,
      WalkingController outputs,
      Setup setup,
      SimulationSettings settings,
      WalkListener listener) {
    this.robot = robot;
    this.feedback = feedback;
    this.outputs = outputs;
    this.settings = settings;
    this.listener = listener;
    terrain = setup.terrain();
    sampler = new Sampler(robot, feedback, outputs, setup, listener);
    contact = new ContactChanges(robot, feedback, sampler.admissibility);
    guards = new WalkGuards(robot, contact, outputs);
    flow = new Flow(robot, feedback, sampler, settings);
  }

  /** Walks from a state that is just after an impact. */
  WalkResult fromStart(State start, int count) {
    return walk(() -> place(start), count);
  }

  /** Walks from a state that is just before an impact. */
  WalkResult fromTouchdown(State preImpact, int count) {
    return walk(() -> land(preImpact), count);
  }

  /** Δ alone, in role coordinates. */
  State impact(State preImpact) {
    return inRoles(land(preImpact));
  }

  private WalkResult walk(Supplier<double[]> first, int count) {
    Outcome outcome = Outcome.COMPLETED;
    double unfinished = 0;
    try {
      while (steps.size() < count) {
        Step step = step(steps.isEmpty() ? first.get() : land(lastTouchdown()));
        steps.add(step);
        listener.step(step);
        clock += step.time();
        origin += step.length();
      }
    } catch (Halt halt) {
      outcome = halt.outcome();
      unfinished = Math.max(0, sampler.time() - clock);
    }
    return new WalkResult(
        outcome,
        clock + unfinished,
        steps,
        sampler.admissibility.violations(),
        sampler.statistics.indicators());
  }

  private State lastTouchdown() {
    return steps.get(steps.size() - 1).preImpact();
  }

  private double[] place(State start) {
    beginStep(Leg.LEFT);
    return contact.place(start);
  }

  private double[] land(State preImpact) {
    if (settings.mirroring()) {
      feedback.mirror();
    }
    beginStep(settings.mirroring() ? Leg.LEFT : robot.stance().other());
    return contact.land(preImpact);
  }

  private void beginStep(Leg stance) {
    int number = steps.size() + 1;
    Patch ground = terrain.at(number, origin);
    robot.standOn(stance, ground);
    sampler.startStep(number, clock, origin);
    outputs.startStep();
    outputs.setFloor(ground.floor());
    outputs.setSlipLevel(ground.slipLevel());
    if (!feedback.controller().equals(outputs)) {
      feedback.controller().startStep();
    }
  }

  private Step step(double[] start) {
    robot.load(start);
    double firstPhase = robot.landmarks()[Landmarks.PHASE];
    ODEState touchdown = toTouchdown(start);
    State end = inRoles(touchdown.getPrimaryState());
    double[] landmarks = robot.landmarks();
    boolean feet = robot.model().layout().hasFeet();
    return new Step(
        steps.size() + 1,
        touchdown.getTime(),
        feet ? landmarks[Landmarks.SWING_X] : landmarks[Landmarks.PHASE] - firstPhase,
        landmarks[Landmarks.STANCE_X],
        feet ? end.v()[robot.model().coordinates().indexOf("base_x")] : robot.terms().phaseRate(),
        sampler.statistics.stepMeanSlipError(),
        sampler.statistics.stepEffort(),
        sampler.statistics.stepPeakTorque(),
        robot.ground(),
        outputs.floor(),
        end);
  }

  private State inRoles(double[] x) {
    robot.load(x);
    return new State(robot.roleQ(), robot.roleV());
  }

  /**
   * Follows a step through its changes of contact mode. Time is counted from its start.
   *
   * @throws Halt if there is no touchdown
   */
  private ODEState toTouchdown(double[] start) {
    guards.startStep(clock, start);
    flow.startStep(clock);
    double time = 0;
    double[] x = start;
    boolean modeIsNew = true;
    int modeChanges = 0;
    while (modeChanges < MOST_MODE_CHANGES) {
      applyWhatIsDue(time, x);
      if (robot.canBreakLoose() && contact.frictionReserve(clock + time, x) < 0) {
        contact.breakLoose(clock + time, x);
        modeIsNew = true;
      }
      if (modeIsNew) {
        flow.watch(guards.forMode());
        sampler.sample(time, x);
      }
      ODEState stop = flow.advance(time, x, nextDueTime(time));
      time = stop.getTime();
      x = stop.getPrimaryState();
      Event event = guards.takeEvent();
      modeIsNew = event == Event.BREAKAWAY || event == Event.REST;
      if (modeIsNew) {
        x = changeMode(event, time, x);
        modeChanges++;
      } else if (event != Event.NONE || time >= settings.stepTimeLimit() - INSTANT) {
        sampler.sample(time, x);
        if (event == Event.TOUCHDOWN) {
          return stop;
        }
        throw new Halt(event == Event.FALL ? Outcome.FELL : Outcome.STALLED);
      }
    }
    throw new Halt(Outcome.CONTACT_INCONSISTENT);
  }

  private double[] changeMode(Event event, double time, double[] x) {
    if (event == Event.REST) {
      return contact.comeToRest(x);
    }
    contact.breakLoose(clock + time, x);
    return x;
  }

  private void applyWhatIsDue(double time, double[] x) {
    robot.setPushes(settings.pushes(), clock + time + INSTANT);
    if (nextTickTime() <= clock + time + INSTANT) {
      feedback.tick(clock + time, x);
      flow.allowForTick();
      nextTick++;
    }
  }

  /** The step's time at the next tick, the next end of a push, or the time limit. */
  private double nextDueTime(double time) {
    double due = Math.min(settings.stepTimeLimit(), nextTickTime() - clock);
    for (Push push : settings.pushes()) {
      for (double edge : new double[] {push.time(), push.time() + push.duration()}) {
        if (edge - clock > time + INSTANT) {
          due = Math.min(due, edge - clock);
        }
      }
    }
    return due;
  }

  private double nextTickTime() {
    return feedback.tickRate() > 0 ? nextTick / feedback.tickRate() : Double.POSITIVE_INFINITY;
  }
}
