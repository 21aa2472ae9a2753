package gaitsmith.runtime.control;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.planar.TorqueLimits;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All the numbers of a walk: gait, gains, ground, limits and first state. A generated walker's
 * static {@code setup()} gives its description's. Immutable: each {@code with} method returns a
 * copy.
 */
public final class Setup {
  private Gait gait;
  private ControlSettings control;
  private Floor designFloor;
  private Terrain terrain;
  private Map<String, Double> torqueLimits = Map.of();
  private Map<String, Range> jointLimits = Map.of();
  private Map<String, Double> speedLimits = Map.of();
  private GaitGoals goals = GaitGoals.NONE;
  private boolean torqueCeilings = true;
  private @Nullable State start;

  /** A gait on the terrain whose first floor it was designed for, without limits. */
  public Setup(Gait gait, ControlSettings control, Terrain terrain) {
    this.gait = gait;
    this.control = control;
    this.designFloor = terrain.floor();
    this.terrain = terrain;
  }

  private Setup with(Consumer<Setup> change) {
    Setup copy = new Setup(gait, control, terrain);
    copy.designFloor = designFloor;
    copy.torqueLimits = torqueLimits;
    copy.jointLimits = jointLimits;
    copy.speedLimits = speedLimits;
    copy.goals = goals;
    copy.start = start;
    copy.torqueCeilings = torqueCeilings;
    change.accept(copy);
    return copy;
  }

  public Gait gait() {
    return gait;
  }

  public Setup withGait(Gait value) {
    return with(copy -> copy.gait = value);
  }

  /** Without its gait and start state, and with the terrain's floor as the one to design for. */
  public Setup withoutGait() {
    return with(
        copy -> {
          copy.gait = Gait.none();
          copy.start = null;
          copy.designFloor = terrain.floor();
        });
  }

  public ControlSettings control() {
    return control;
  }

  public Setup withControl(ControlSettings value) {
    return with(copy -> copy.control = value);
  }

  /** The floor that the gait was designed for, whatever it now walks on. */
  public Floor designFloor() {
    return designFloor;
  }

  public Setup withDesignFloor(Floor value) {
    return with(copy -> copy.designFloor = value);
  }

  public Terrain terrain() {
    return terrain;
  }

  /** The same gait on other ground. The design floor stays. */
  public Setup withTerrain(Terrain value) {
    return with(copy -> copy.terrain = value);
  }

  /** The largest |u| of each actuator that has a limit, by name. */
  public Map<String, Double> torqueLimits() {
    return torqueLimits;
  }

  public Setup withTorqueLimit(String actuator, double limit) {
    if (!(limit > 0)) {
      throw new IllegalArgumentException("a torque limit must be positive, not " + limit);
    }
    return with(copy -> copy.torqueLimits = adding(torqueLimits, actuator, limit));
  }

  /** Whether a controller refuses torques above the {@link TorqueLimits#ceiling ceilings}. */
  public boolean hasTorqueCeilings() {
    return torqueCeilings;
  }

  /** Lets a controller give a motor without a limit any torque, however large. */
  public Setup withoutTorqueCeilings() {
    return with(copy -> copy.torqueCeilings = false);
  }

  /** The range of each coordinate that has one, by name. */
  public Map<String, Range> jointLimits() {
    return jointLimits;
  }

  public Setup withJointLimit(String coordinate, Range range) {
    return with(copy -> copy.jointLimits = adding(jointLimits, coordinate, range));
  }

  /** The largest |q̇| of each coordinate that has a limit, by name. */
  public Map<String, Double> speedLimits() {
    return speedLimits;
  }

  public Setup withSpeedLimit(String coordinate, double limit) {
    if (!(limit > 0)) {
      throw new IllegalArgumentException("a speed limit must be positive, not " + limit);
    }
    return with(copy -> copy.speedLimits = adding(speedLimits, coordinate, limit));
  }

  /** What the next design of a gait is asked for, in the order of {@link GaitGoal}. */
  public Map<GaitGoal, Double> goals() {
    return goals.values();
  }

  /** At a given speed a step's time and its length are one goal, so each replaces the other. */
  public Setup withGoal(GaitGoal goal, double value) {
    return withGoals(goals.with(goal, value));
  }

  /** The goals and the cost together. */
  public GaitGoals gaitGoals() {
    return goals;
  }

  public Setup withGoals(GaitGoals value) {
    return with(copy -> copy.goals = value);
  }

  /** What the next design of a gait minimises. */
  public GaitCost cost() {
    return goals.cost();
  }

  public Setup withCost(GaitCost value) {
    return withGoals(goals.with(value));
  }

  /** The state at the start of a step, just after impact. */
  public Optional<State> start() {
    return Optional.ofNullable(start);
  }

  public Setup withStart(State value) {
    return with(copy -> copy.start = value);
  }

  private static <V> Map<String, V> adding(Map<String, V> map, String key, V value) {
    Map<String, V> larger = new LinkedHashMap<>(map);
    larger.put(key, value);
    return Collections.unmodifiableMap(larger);
  }

  /**
   * Checks that these numbers suit a model.
   *
   * @throws IllegalArgumentException naming what does not
   */
  public void requireFits(WalkingModel model) {
    WalkerLayout layout = model.layout();
    int outputs = layout.outputs().size();
    Optional<String> misfit =
        control.law().misfit(model.actuators().size(), outputs, layout.hasSlipRow());
    if (misfit.isPresent()) {
      throw new IllegalArgumentException(misfit.get());
    }
    layout.curves().forEach(gait::curve);
    if (control.outputLaw() instanceof LinearLaw linear) {
      linear.requireSize(outputs);
    }
    requireKnown("actuator", torqueLimits.keySet(), model.actuators());
    requireKnown("coordinate", jointLimits.keySet(), model.coordinates());
    requireKnown("coordinate", speedLimits.keySet(), model.coordinates());
    if (start != null) {
      Vectors.requireLength("the start state's q", start.q(), model.coordinates().size());
    }
    boolean needsSmoothFloor =
        control.slipScaling() || control.floorSource() == FloorSource.ESTIMATED;
    if (needsSmoothFloor && !(designFloor instanceof SmoothFloor && layout.hasFeet())) {
      throw new IllegalArgumentException(
          "scaling the slip law and estimating the floor need a gait designed for a smooth floor");
    }
    if (control.forceSource() == ForceSource.OBSERVER && control.rate() == 0) {
      throw new IllegalArgumentException("the momentum observer needs a control rate");
    }
  }

  private static void requireKnown(String kind, Set<String> names, List<String> known) {
    for (String name : names) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException("no " + kind + " '" + name + "'; there are " + known);
      }
    }
  }
}
