package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import java.util.ArrayList;
import java.util.List;

/**
 * One walk in progress: stance, touchdown, leg swap, impact, and so on (the paper's Algorithm 1).
 */
final class Run {
  /** A foot that starts slower than this, in m/s, is at rest. */
  private static final double REST_SPEED = 1e-9;

  private final WalkingModel model;
  private final WalkerLayout layout;
  private final Terrain terrain;
  private final WalkListener listener;
  private final ClosedLoop loop;
  private final Monitor monitor;
  private final Stance stance;
  private final int baseX;
  private final int baseZ;
  private final double[] landmarks = new double[Landmarks.COUNT];
  private final List<Step> steps = new ArrayList<>();
  private Patch patch;
  private double clock;
  private double origin;

  Run(ClosedLoop loop, Setup setup, SimulationSettings settings, WalkListener listener) {
    this.loop = loop;
    this.listener = listener;
    model = loop.plant.model;
    layout = model.layout();
    terrain = setup.terrain();
    monitor = new Monitor(loop, setup, listener);
    stance = new Stance(loop, monitor, settings);
    baseX = model.coordinates().indexOf("base_x");
    baseZ = model.coordinates().indexOf("base_z");
    patch = terrain.at(1, 0);
  }

  /** Walks from a state that is just after an impact or, if {@code landing}, just before one. */
  WalkResult walk(State first, boolean landing, int count) {
    Outcome outcome = Outcome.COMPLETED;
    double unfinished = 0;
    try {
      State state = first;
      while (steps.size() < count) {
        State start = landing || !steps.isEmpty() ? land(state) : place(state);
        Step step = step(start);
        steps.add(step);
        listener.step(step);
        state = step.preImpact();
        clock += step.time();
        origin += step.length();
      }
    } catch (Halt halt) {
      outcome = halt.outcome();
      unfinished = Math.max(0, monitor.time() - clock);
    }
    return new WalkResult(
        outcome,
        clock + unfinished,
        steps,
        monitor.admissibility.violations(),
        monitor.tally.indicators());
  }

  /** Puts a first state's stance foot on the floor, by moving the base. */
  private State place(State state) {
    beginStep();
    double[] q = state.q();
    double[] v = state.v();
    if (!layout.hasFeet()) {
      return state;
    }
    centre(q, v);
    StanceTerms terms = loop.plant.terms(q, v);
    v[baseZ] -= terms.rate[NORMAL];
    v[baseX] -= patch.floor().slides() ? 0 : terms.rate[TANGENT];
    if (layout.hasFlatFeet() && Math.abs(terms.rate[WalkerLayout.PITCH]) > REST_SPEED) {
      v = Impact.of(loop.plant.terms(q, v), layout.contactRows(), v, patch.floor()).velocity();
    }
    setMode(loop.plant.terms(q, v).rate[TANGENT]);
    return new State(q, v);
  }

  /** Δ: exchanges the legs, then lands the new stance foot. */
  State land(State preImpact) {
    beginStep();
    double[] q = new double[loop.q.length];
    double[] v = new double[q.length];
    model.reset(preImpact.q(), preImpact.v(), q, v);
    loop.swapLegs();
    if (!layout.hasFeet()) {
      return new State(q, v);
    }
    centre(q, v);
    Impact impact = Impact.of(loop.plant.terms(q, v), layout.contactRows(), v, patch.floor());
    monitor.admissibility.checkImpact(q, impact, patch.floor());
    setMode(impact.slip());
    return new State(q, impact.velocity());
  }

  private void beginStep() {
    patch = terrain.at(steps.size() + 1, origin);
    monitor.startStep(steps.size() + 1, clock, origin, patch);
    loop.controller.startStep();
    loop.controller.setFloor(patch.floor());
    loop.controller.setSlipLevel(patch.slipLevel());
  }

  private void centre(double[] q, double[] v) {
    model.landmarks(q, v, landmarks);
    q[baseX] -= landmarks[Landmarks.STANCE_X];
    q[baseZ] -= landmarks[Landmarks.STANCE_Z];
  }

  private void setMode(double slipVelocity) {
    loop.setContact(patch.floor(), ContactMode.of(patch.floor(), slipVelocity, REST_SPEED));
  }

  private Step step(State start) {
    model.landmarks(start.q(), start.v(), landmarks);
    double firstPhase = landmarks[Landmarks.PHASE];
    State end = State.unstack(stance.run(start.stacked(), clock));
    model.landmarks(end.q(), end.v(), landmarks);
    boolean feet = layout.hasFeet();
    return new Step(
        steps.size() + 1,
        stance.time(),
        feet ? landmarks[Landmarks.SWING_X] : landmarks[Landmarks.PHASE] - firstPhase,
        landmarks[Landmarks.STANCE_X],
        feet ? end.v()[baseX] : loop.terms().phaseRate(),
        monitor.tally.stepMeanSlipError(),
        monitor.tally.stepEffort(),
        monitor.tally.stepPeakTorque(),
        patch,
        loop.controller.floor(),
        end);
  }
}
