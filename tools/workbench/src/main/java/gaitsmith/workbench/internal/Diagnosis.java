package gaitsmith.workbench.internal;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.spatial.FootContact;
import gaitsmith.runtime.sim.spatial.OnBoard;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Watches a simulation in 3D for what goes wrong. A tick without a torque is always a fault. A
 * slide or a motor at its limit is usual in a good walk, and counts only if it leads into a fall.
 */
public final class Diagnosis implements Consumer<Tick> {
  /** A foot's sliding counts while it bears this share of the weight. */
  private static final double LOADED = 0.3;

  /** v / √(g h) of a slide that counts: 5 cm/s for a centre of mass 0.7 m high. */
  private static final double SLIDING = 0.02;

  /** A fall has begun when the centre of mass is down to this share of its first height. */
  private static final double SUNK = 0.85;

  /** What goes on within this many step times before a fall is taken to lead into it. */
  private static final double LEAD = 2;

  private final List<String> actuators;
  private final double[] limits;
  private final double leastLoad;
  private final double leastSlide;
  private final double stepTime;
  private final double gradient;
  private final Episodes slides;
  private final Episodes saturations;
  private final Episodes sinking;
  private final Map<String, Incident> faults = new LinkedHashMap<>();
  private double firstHeight = Double.NaN;

  /** For one run of a 3D walker. */
  public Diagnosis(RobotDescription walker, Scenario scenario) {
    SpatialSetup setup = walker.spatialSetup();
    actuators = walker.actuators();
    limits = actuators.stream().mapToDouble(setup::torqueLimit).toArray();
    leastLoad = LOADED * walker.mass() * setup.gravity();
    leastSlide = SLIDING * setup.gravity() / setup.omega();
    stepTime = setup.get(GaitSetting.STEP_TIME);
    gradient = Math.tan(scenario.terrain().slope());
    slides = new Episodes(stepTime / 4);
    saturations = new Episodes(stepTime / 4);
    sinking = new Episodes(stepTime / 4);
  }

  @Override
  public void accept(Tick tick) {
    double time = tick.time();
    if (!tick.status().hasTorque()) {
      fault(time, "the controller gives no torque (" + Names.of(tick.status()) + ")");
    }
    for (Leg leg : Leg.values()) {
      FootContact foot = tick.foot(leg);
      if (foot.load() > leastLoad && foot.slipSpeed() > leastSlide) {
        slides.observe(
            time, () -> format("the %s foot slides on μ %.2g", Names.of(leg), foot.friction()));
      }
    }
    for (int j = 0; j < limits.length; j++) {
      int motor = j;
      if (Math.abs(tick.torque(motor)) >= limits[motor]) {
        saturations.observe(time, () -> actuators.get(motor) + " reaches its torque limit");
      }
    }
    double height = tick.centreOfMass().value(2) + gradient * tick.centreOfMass().value(0);
    firstHeight = Double.isNaN(firstHeight) ? height : firstHeight;
    if (height < SUNK * firstHeight) {
      sinking.observe(
          time, () -> format("the centre of mass sinks below %.0f%% of its height", 100 * SUNK));
    }
  }

  /** Runs the walker's supervisor on its own sensors, and watches that too. */
  public OnBoard.Program watching(Supervisor supervisor) {
    return (sensors, torque) -> {
      Condition condition = supervisor.tick(sensors, torque);
      if (!condition.isControlled()) {
        fault(sensors.time(), words(condition));
      }
      return condition;
    };
  }

  /** A tick on which the torques were not the controller's. */
  public static String words(Condition fault) {
    return "the supervisor overrides the controller (" + Names.of(fault) + ")";
  }

  private void fault(double time, String what) {
    faults.putIfAbsent(what, new Incident(time, what));
  }

  /** Whether there has been a fault so far. */
  public boolean hasFault() {
    return !faults.isEmpty();
  }

  /** The first fault of each kind, and what led into a fall, in order of time. */
  public List<Incident> incidents(SpatialResult result) {
    List<Incident> incidents = new ArrayList<>(faults.values());
    if (fell(result)) {
      for (Episodes sign : List.of(slides, saturations, sinking)) {
        sign.since(fall(result) - LEAD * stepTime).ifPresent(incidents::add);
      }
    }
    incidents.sort(Comparator.comparingDouble(Incident::time));
    return incidents;
  }

  /** When the fall began: as the robot sank, and at least a step before the end. Else infinite. */
  public double fall(SpatialResult result) {
    if (!fell(result)) {
      return Double.POSITIVE_INFINITY;
    }
    double latest = Math.max(result.time() - stepTime, result.time() / 2);
    return Math.min(latest, sinking.since(latest).map(Incident::time).orElse(latest));
  }

  private static boolean fell(SpatialResult result) {
    return !result.completed() && result.outcome() != Outcome.STALLED;
  }
}
