package gaitsmith.runtime.sim;

import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.ForceSource;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Walks a model under a controller: Dormand–Prince 8(5,3) between located events, with impacts that
 * obey the floor. Every run ends with an {@link Outcome}, after a bounded amount of work.
 *
 * <p>The robot is simulated in physical coordinates, so limits and pushes stay with their leg. A
 * {@link State}, given or returned, has the description's stance leg on the floor.
 *
 * <p>A simulator works on its own copy of the model, taken at construction. Each run starts afresh.
 * One thread at a time.
 */
public final class Simulator {
  private static final WalkListener NOBODY = sample -> {};

  private final Setup setup;
  private final SimulationSettings settings;
  private final Controller controller;
  private final WalkingController walkingController;
  private final boolean controllerHasPlantsModel;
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
    this(null, model, setup, settings);
  }

  /**
   * A simulator with a controller of your own in the loop. It is reset before each run, and its
   * torques are cut to the setup's limits.
   *
   * <p>At the setup's control rate it gets each tick in order, with both legs' wrenches from the
   * second tick on. At a rate of zero it is called wherever the integrator tries a state, out of
   * order and without wrenches, so it must keep nothing from one call to the next. Its {@code
   * base_x} counts from where the stance foot landed.
   *
   * @throws IllegalArgumentException if the setup or the settings do not suit the model
   */
  public Simulator(
      WalkingModel model, Setup setup, SimulationSettings settings, Controller controller) {
    this(Objects.requireNonNull(controller, "the controller is null"), model, setup, settings);
  }

  private Simulator(
      @Nullable Controller given, WalkingModel model, Setup setup, SimulationSettings settings) {
    setup.requireFits(model);
    this.setup = setup;
    this.settings = settings;
    // A run goes on past an excessive torque, which is a violation, to show how it ends.
    walkingController =
        given instanceof WalkingController walking
            ? walking
            : new WalkingController(model.copy(), setup.withoutTorqueCeilings());
    controller = given == null ? walkingController : given;
    controllerHasPlantsModel = given == null && settings.plantParameters().isEmpty();
    plant = model.copy();
    settings.plantParameters().forEach(plant::setParameter);
    requireSettingsFit();
  }

  private void requireSettingsFit() {
    boolean needsTicks =
        settings.delay() > 0
            || !settings.noise().isSilent()
            || setup.control().forceSource() == ForceSource.SENSOR;
    if (needsTicks && setup.control().rate() == 0) {
      throw new IllegalArgumentException("delay, noise and a force sensor need a control rate");
    }
    for (Push push : settings.pushes()) {
      if (!plant.coordinates().contains(push.coordinate())) {
        throw new IllegalArgumentException(
            "no coordinate '" + push.coordinate() + "' to push; there are " + plant.coordinates());
      }
    }
  }

  /**
   * The controller in the loop. A listener may queue a gait on it. With a controller of another
   * kind in the loop, this one only evaluates the samples' y and η.
   */
  public WalkingController controller() {
    return walkingController;
  }

  /** The accuracy and the disturbances of every run. */
  public SimulationSettings settings() {
    return settings;
  }

  /** Walks from the setup's start state. */
  public WalkResult walk(int steps) {
    return walk(steps, NOBODY);
  }

  /** Walks from the setup's start state, and shows each sample and step to a listener. */
  public WalkResult walk(int steps, WalkListener listener) {
    State start =
        setup.start().orElseThrow(() -> new IllegalArgumentException("there is no start state"));
    return newWalk(listener).fromStart(start, steps);
  }

  /** Walks on from a touchdown, on the leg that lands. One step of this is the return map P. */
  public WalkResult walkFromTouchdown(State preImpact, int steps, WalkListener listener) {
    return newWalk(listener).fromTouchdown(preImpact, steps);
  }

  /**
   * Δ: the state after leg swap and impact on the first floor, with the new stance foot at the
   * origin. Empty if no impulse satisfies the floor.
   */
  public Optional<State> impact(State preImpact) {
    try {
      return Optional.of(newWalk(NOBODY).impact(preImpact));
    } catch (Halt halt) {
      return Optional.empty();
    }
  }

  private HybridWalk newWalk(WalkListener listener) {
    controller.reset();
    walkingController.reset();
    SimulatedRobot robot = new SimulatedRobot(plant, setup);
    return new HybridWalk(robot, newFeedback(robot), walkingController, setup, settings, listener);
  }

  private Feedback newFeedback(SimulatedRobot robot) {
    if (setup.control().rate() > 0) {
      return new SampledFeedback(robot, controller, setup.control().rate(), settings);
    }
    boolean sharesTerms =
        controllerHasPlantsModel && setup.control().forceSource() == ForceSource.MODEL;
    return new ContinuousFeedback(
        robot, controller, setup.control(), sharesTerms ? walkingController.terms() : null);
  }
}
