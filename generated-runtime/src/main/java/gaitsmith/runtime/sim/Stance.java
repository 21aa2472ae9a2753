package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.StanceTerms;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/**
 * Integrates one stance phase to touchdown, stopping at each control tick, each end of a push, and
 * each stick, slip or reversal. Time and x are counted from the step's start.
 */
final class Stance {
  /** A guard that falls through zero this soon is the touchdown that began the step. */
  private static final double SHORTEST_STEP = 1e-6;

  /** Keeps the function of a foot that has just started to slide clear of zero, in m/s. */
  private static final double REST_MARGIN = 1e-12;

  /** Instants closer than this many seconds are the same. */
  private static final double INSTANT = 1e-9;

  /** Seconds between looks for a touchdown, a stick or a slip, any of which can be brief. */
  private static final double CONTACT_CHECK = 0.01;

  /** The same for a fall, from which no walker recovers this quickly. */
  private static final double FALL_CHECK = 0.1;

  private static final int MOST_MODE_CHANGES = 10_000;

  private enum Event {
    NONE,
    TOUCHDOWN,
    FALL,
    BREAKAWAY,
    REST
  }

  private final ClosedLoop loop;
  private final Monitor monitor;
  private final SimulationSettings settings;
  private final StanceEquation equation;
  private final DormandPrince853Integrator integrator;
  private final double[] landmarks = new double[Landmarks.COUNT];
  private Event event = Event.NONE;
  private double fallHeight;
  private double time;
  private int nextSample;
  private long nextTick;

  Stance(ClosedLoop loop, Monitor monitor, SimulationSettings settings) {
    this.loop = loop;
    this.monitor = monitor;
    this.settings = settings;
    equation = new StanceEquation(loop);
    integrator =
        new DormandPrince853Integrator(1e-11, 1, settings.tolerance(), settings.tolerance());
    integrator.setInitialStepSize(0.01);
    integrator.addStepHandler(this::sampleWithin);
  }

  /** Seconds since the step began. */
  double time() {
    return time;
  }

  /**
   * Returns the state at touchdown.
   *
   * @param clock the run's time at the step's start
   * @throws Halt if there is none
   */
  double[] run(double[] start, double clock) {
    time = 0;
    nextSample = 1;
    fallHeight = landmarks(start)[Landmarks.BODY_HEIGHT] / 2;
    equation.startStep();
    double[] x = start;
    boolean modeChanged = true;
    for (int changes = 0; changes < MOST_MODE_CHANGES; changes += modeChanged ? 1 : 0) {
      modeChanged |= prepare(x, clock);
      if (modeChanged) {
        listen();
        monitor.sample(time, x);
      }
      x = integrate(x, nextStop(clock));
      modeChanged = event == Event.BREAKAWAY || event == Event.REST;
      if (event == Event.BREAKAWAY) {
        loop.breakLoose(x);
      } else if (event == Event.REST) {
        comeToRest(x);
      } else if (event != Event.NONE || time >= settings.stepTimeLimit() - INSTANT) {
        monitor.sample(time, x);
        if (event == Event.TOUCHDOWN) {
          return x;
        }
        throw new Halt(event == Event.FALL ? Outcome.FELL : Outcome.STALLED);
      }
    }
    throw new Halt(Outcome.CONTACT_INCONSISTENT);
  }

  /** Applies what is due now, and returns whether that broke the foot loose. */
  private boolean prepare(double[] x, double clock) {
    loop.plant.setPushes(settings.pushes(), clock + time + INSTANT);
    if (loop.tickRate() > 0 && nextTick / loop.tickRate() <= clock + time + INSTANT) {
      loop.tick(x);
      equation.tick();
      nextTick++;
    }
    if (loop.canBreakLoose() && loop.frictionReserve(x) < 0) {
      loop.breakLoose(x);
      return true;
    }
    return false;
  }

  private double nextStop(double clock) {
    double stop = settings.stepTimeLimit();
    if (loop.tickRate() > 0) {
      stop = Math.min(stop, nextTick / loop.tickRate() - clock);
    }
    for (Push push : settings.pushes()) {
      for (double edge : new double[] {push.time(), push.time() + push.duration()}) {
        stop = edge - clock > time + INSTANT ? Math.min(stop, edge - clock) : stop;
      }
    }
    return stop;
  }

  private double[] integrate(double[] x, double stop) {
    event = Event.NONE;
    try {
      ODEStateAndDerivative end = integrator.integrate(equation, new ODEState(time, x), stop);
      time = end.getTime();
      return end.getPrimaryState();
    } catch (MathRuntimeException e) {
      throw new Halt(monitor.nearlySingular() ? Outcome.SINGULAR_CONTROL : equation.failure());
    }
  }

  /** Watches for the events that can end the present contact mode. */
  private void listen() {
    integrator.clearEventDetectors();
    integrator.addEventDetector(
        new FallingEdge(
            CONTACT_CHECK,
            x -> landmarks(x)[Landmarks.GUARD],
            at ->
                at.getTime() > SHORTEST_STEP
                    && landmarks(at.getPrimaryState())[Landmarks.ARMED] > 0
                    && raise(Event.TOUCHDOWN)));
    integrator.addEventDetector(
        new FallingEdge(FALL_CHECK, this::uprightness, at -> raise(Event.FALL)));
    ContactMode mode = loop.plant.mode();
    if (loop.canBreakLoose()) {
      integrator.addEventDetector(
          new FallingEdge(CONTACT_CHECK, loop::frictionReserve, at -> raise(Event.BREAKAWAY)));
    } else if (mode == ContactMode.SLIDING_FORWARD || mode == ContactMode.SLIDING_BACKWARD) {
      double direction = mode == ContactMode.SLIDING_FORWARD ? 1 : -1;
      integrator.addEventDetector(
          new FallingEdge(
              CONTACT_CHECK,
              x -> direction * terms(x).rate[TANGENT] + REST_MARGIN,
              at -> raise(Event.REST)));
    }
  }

  private boolean raise(Event raised) {
    event = raised;
    return true;
  }

  /** Negative once the body has sunk to half its height, or s has left [−1, 2]. */
  private double uprightness(double[] x) {
    double height = landmarks(x)[Landmarks.BODY_HEIGHT] - fallHeight;
    if (loop.plant.model.layout().curves().isEmpty()) {
      return fallHeight > 0 ? height : 1;
    }
    double progress = loop.controller.gait().progress(landmarks[Landmarks.PHASE]);
    double range = 1.5 - Math.abs(progress - 0.5);
    return fallHeight > 0 ? Math.min(height, range) : range;
  }

  /** Removes the rounding from a foot's zero velocity, and sticks it. It may break loose again. */
  private void comeToRest(double[] x) {
    StanceTerms terms = terms(x);
    Impact stop = Impact.of(terms, loop.plant.force.length, loop.v, new NoSlipFloor());
    System.arraycopy(stop.velocity(), 0, x, loop.q.length, loop.q.length);
    loop.setContact(loop.plant.floor(), ContactMode.STUCK);
  }

  private void sampleWithin(ODEStateInterpolator interpolator) {
    double end = interpolator.getCurrentState().getTime();
    for (; nextSample * settings.sampleInterval() <= end; nextSample++) {
      time = nextSample * settings.sampleInterval();
      monitor.sample(time, interpolator.getInterpolatedState(time).getPrimaryState());
    }
  }

  private StanceTerms terms(double[] x) {
    loop.load(x);
    return loop.plant.terms(loop.q, loop.v);
  }

  private double[] landmarks(double[] x) {
    loop.load(x);
    loop.plant.model.landmarks(loop.q, loop.v, landmarks);
    return landmarks;
  }
}
