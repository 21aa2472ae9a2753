package gaitsmith.runtime.sim;

import gaitsmith.runtime.control.ForceSource;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Optional;

/**
 * Walks a model under its controller: Dormand–Prince 8(5,3) between located events, with impacts
 * that obey the floor. Every run ends with an {@link Outcome}, after a bounded amount of work.
 *
 * <p>A simulator works on its own copy of the model, taken at construction. Each run starts afresh.
 * One thread at a time.
 */
public final class Simulator {
  private static final WalkListener NOBODY = sample -> {};

  private final Setup setup;
  private final SimulationSettings settings;
  private final WalkingController controller;
  private final WalkingModel plant;

  /** A simulator with {@link SimulationSettings#defaults}. */
  public Simulator(WalkingModel model, Setup setup) {
    this(model, setup, SimulationSettings.defaults());
  }

  /**
   * A simulator with the given accuracy and disturbances.
   *
   * @throws IllegalArgumentException if the setup or the settings do not suit the model
   */
  public Simulator(WalkingModel model, Setup setup, SimulationSettings settings) {
    this.setup = setup;
    this.settings = settings;
    controller = new WalkingController(model.copy(), setup);
    plant = model.copy();
    settings.plantParameters().forEach(plant::setParameter);
    boolean needsTicks =
        settings.delay() > 0
            || !settings.noise().isSilent()
            || setup.control().forceSource() == ForceSource.SENSOR;
    if (needsTicks && setup.control().rate() == 0) {
      throw new IllegalArgumentException("delay, noise and a force sensor need a control rate");
    }
    for (Push push : settings.pushes()) {
      if (!model.coordinates().contains(push.coordinate())) {
        throw new IllegalArgumentException(
            "no coordinate '" + push.coordinate() + "' to push; there are " + model.coordinates());
      }
    }
  }

  /** The controller in the loop. A listener may queue a gait on it. */
  public WalkingController controller() {
    return controller;
  }

  /** Walks from the setup's start state. */
  public WalkResult walk(int steps) {
    return walk(steps, NOBODY);
  }

  /** Walks from the setup's start state, and shows each sample and step to a listener. */
  public WalkResult walk(int steps, WalkListener listener) {
    State start =
        setup.start().orElseThrow(() -> new IllegalArgumentException("there is no start state"));
    return newRun(listener).walk(start, false, steps);
  }

  /** Walks on from a touchdown. One step of this is the return map P. */
  public WalkResult walkFromTouchdown(State preImpact, int steps, WalkListener listener) {
    return newRun(listener).walk(preImpact, true, steps);
  }

  /**
   * Δ: the state after leg swap and impact on the first floor, with the new stance foot at the
   * origin. Empty if no impulse satisfies the floor.
   */
  public Optional<State> impact(State preImpact) {
    try {
      return Optional.of(newRun(NOBODY).land(preImpact));
    } catch (Halt halt) {
      return Optional.empty();
    }
  }

  private Run newRun(WalkListener listener) {
    controller.reset();
    ClosedLoop loop = new ClosedLoop(controller, new Plant(plant, setup), setup, settings);
    return new Run(loop, setup, settings, listener);
  }
}
