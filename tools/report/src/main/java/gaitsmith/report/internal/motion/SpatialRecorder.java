package gaitsmith.report.internal.motion;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.text.Names;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.motion.Sheet.Column;
import gaitsmith.report.internal.scene.Skeleton;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.workbench.internal.Diagnosis;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Follows a run in 3D. Every sample goes to CSV, and the page keeps an {@link Excerpt}. */
public final class SpatialRecorder {
  /** Seconds between samples. */
  static final double INTERVAL = 0.01;

  /** About so many numbers of moments go into one page, which keeps it under 5 MB. */
  private static final int NUMBERS_PER_PAGE = 750_000;

  private static final List<String> AXES = List.of("x", "y", "z");

  private static final List<Column<Footstep>> STEP_COLUMNS =
      List.of(
          new Column<>("step", Footstep::number),
          new Column<>("is_left", step -> step.leg() == Leg.LEFT ? 1 : 0),
          new Column<>("landed", Footstep::landed),
          new Column<>("duration", Footstep::time),
          new Column<>("length", Footstep::length),
          new Column<>("width", Footstep::width),
          new Column<>("x", Footstep::x),
          new Column<>("y", Footstep::y),
          new Column<>("heading", Footstep::heading));

  private final RobotDescription walker;
  private final Optional<Scenario> scenario;
  private final ReportFolder folder;
  private final Skeleton skeleton;
  private final Sheet<SpatialMoment> trajectory;
  private final List<Extreme> torques;
  private final Excerpt<SpatialMoment> kept;
  private long lastSample = -1;

  /** The scenario is empty for a run that was not simulated, whose floor is unknown. */
  public SpatialRecorder(
      RobotDescription walker, Optional<Scenario> scenario, ReportFolder folder) {
    this.walker = walker;
    this.scenario = scenario;
    this.folder = folder;
    WholeBodyModel model = walker.compileSpatialWalker();
    skeleton = new Skeleton(walker);
    trajectory = Sheet.open(folder, "trajectory.csv", columns(model, scenario.isPresent()));
    torques = Stream.generate(Extreme::new).limit(model.actuators().size()).toList();
    int numbersPerMoment =
        skeleton.pose(new double[model.coordinates().size()]).length + torques.size() + 60;
    kept = new Excerpt<>(NUMBERS_PER_PAGE / 2 / numbersPerMoment);
  }

  /** Listens to a simulation of this controller, and shows each tick to the diagnosis too. */
  public Consumer<Tick> following(SpatialController controller, Diagnosis diagnosis) {
    List<Push> pushes = scenario.orElseThrow().settings().pushes();
    double firstPush =
        pushes.stream().mapToDouble(Push::time).min().orElse(Double.POSITIVE_INFINITY);
    return diagnosis.andThen(
        tick -> {
          if (diagnosis.hasFault()) {
            keepTrouble();
          }
          if (tick.time() >= firstPush) {
            kept.keepAround(Excerpt.Reason.PUSH);
          }
          observe(
              tick.time(), tick::torque, () -> SpatialMoment.of(tick, torques.size(), controller));
        });
  }

  /** Something is wrong now. The page shows the first such moment, however long the run is. */
  void keepTrouble() {
    kept.keepAround(Excerpt.Reason.TROUBLE);
  }

  /** Ends the recording of a simulation. */
  public SpatialRecording finish(SpatialResult result, Diagnosis diagnosis) {
    return finish(result.steps(), Ending.of(result, diagnosis));
  }

  SpatialRecording finish(List<Footstep> steps, Ending ending) {
    steps.forEach(Sheet.open(folder, "steps.csv", STEP_COLUMNS)::add);
    return new SpatialRecording(walker, scenario, steps, ending, torques, skeleton, kept.finish());
  }

  /** Takes every tick, and asks for the moment of the first in each interval. */
  void observe(double time, IntToDoubleFunction torque, Supplier<SpatialMoment> moment) {
    for (int j = 0; j < torques.size(); j++) {
      torques.get(j).add(Math.abs(torque.applyAsDouble(j)), time, j);
    }
    long sample = (long) (time / INTERVAL + 1e-6);
    if (sample > lastSample) {
      lastSample = sample;
      SpatialMoment now = moment.get();
      trajectory.add(now);
      kept.add(now);
    }
  }

  private static List<Column<SpatialMoment>> columns(WholeBodyModel model, boolean floorIsKnown) {
    List<Column<SpatialMoment>> columns = new ArrayList<>();
    columns.add(new Column<>("time", SpatialMoment::time));
    columns.add(new Column<>("command_forward", moment -> moment.command().forward()));
    columns.add(new Column<>("command_leftward", moment -> moment.command().leftward()));
    columns.add(new Column<>("command_turn", moment -> moment.command().turnRate()));
    columns.add(new Column<>("forward", SpatialMoment::forward));
    columns.add(new Column<>("leftward", SpatialMoment::leftward));
    columns.add(new Column<>("heading", SpatialMoment::heading));
    columns.add(new Column<>("has_torque", moment -> moment.hasTorque() ? 1 : 0));
    Sheet.addEach(columns, "com_", AXES, SpatialMoment::centre);
    Sheet.addEach(columns, "q_", model.coordinates(), SpatialMoment::q);
    List<String> rates = new ArrayList<>(model.coordinates());
    for (int axis = 0; axis < AXES.size(); axis++) {
      rates.set(AXES.size() + axis, "base_spin_" + AXES.get(axis));
    }
    Sheet.addEach(columns, "v_", rates, SpatialMoment::v);
    Sheet.addEach(columns, "u_", model.actuators(), SpatialMoment::torque);
    for (Leg leg : Leg.values()) {
      String side = Names.of(leg);
      Sheet.addEach(columns, side + "_sole_", AXES, moment -> moment.foot(leg).position());
      Sheet.addEach(columns, side + "_force_", AXES, moment -> moment.foot(leg).force());
      columns.add(new Column<>(side + "_slip_speed", moment -> moment.foot(leg).slipSpeed()));
      if (floorIsKnown) {
        columns.add(new Column<>(side + "_friction", moment -> moment.foot(leg).friction()));
      }
      columns.add(new Column<>(side + "_estimate", moment -> moment.foot(leg).estimate()));
    }
    return columns;
  }
}
