package gaitsmith.report.internal.motion;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.Spelling;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.motion.Sheet.Column;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.SpatialController;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Follows a run in 3D. Every sample goes to CSV, and the page keeps those at the two ends. */
public final class SpatialRecorder {
  /** Seconds between samples. */
  private static final double INTERVAL = 0.01;

  /** About so many numbers of moments go into one page, which keeps it under 5 MB. */
  private static final int NUMBERS_PER_PAGE = 700_000;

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
  private final Skeleton side;
  private final Skeleton front;
  private final Sheet<SpatialMoment> trajectory;
  private final int momentsAtEachEnd;
  private final List<SpatialResult.Peak> peaks;
  private final List<SpatialMoment> first = new ArrayList<>();
  private final Deque<SpatialMoment> last = new ArrayDeque<>();
  private long lastSample = -1;
  private boolean hasGap;

  /** The scenario is empty for a run that was not simulated, whose floor is unknown. */
  public SpatialRecorder(
      RobotDescription walker, Optional<Scenario> scenario, ReportFolder folder) {
    this.walker = walker;
    this.scenario = scenario;
    this.folder = folder;
    WholeBodyModel model = walker.compileSpatialWalker();
    side = new Skeleton(walker.parsed(), model, Skeleton.View.SIDE);
    front = new Skeleton(walker.parsed(), model, Skeleton.View.FRONT);
    trajectory = Sheet.open(folder, "trajectory.csv", columns(model, scenario.isPresent()));
    int points = side.pose(new double[model.coordinates().size()]).length / 2;
    momentsAtEachEnd = NUMBERS_PER_PAGE / 2 / (4 * points + model.actuators().size() + 30);
    peaks =
        model.actuators().stream()
            .map(name -> new SpatialResult.Peak(name, 0, 0))
            .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Listens to a simulation of this controller. */
  public Consumer<Tick> following(SpatialController controller) {
    return tick ->
        observe(tick.time(), tick::torque, () -> SpatialMoment.of(tick, peaks.size(), controller));
  }

  /** Ends the recording of a simulation. */
  public SpatialRecording finish(SpatialResult result) {
    return finish(
        result.steps(),
        result.completed()
            ? Optional.empty()
            : Optional.of("Stopped: " + result.outcome().explanation() + "."));
  }

  SpatialRecording finish(List<Footstep> steps, Optional<String> failure) {
    steps.forEach(Sheet.open(folder, "steps.csv", STEP_COLUMNS)::add);
    List<SpatialMoment> moments = new ArrayList<>(first);
    moments.addAll(last);
    return new SpatialRecording(
        walker, scenario, steps, failure, peaks, side, front, moments, hasGap ? first.size() : 0);
  }

  /** Takes every tick, and asks for the moment of the first in each interval. */
  void observe(double time, IntToDoubleFunction torques, Supplier<SpatialMoment> moment) {
    for (int j = 0; j < peaks.size(); j++) {
      double torque = Math.abs(torques.applyAsDouble(j));
      if (torque > peaks.get(j).torque()) {
        peaks.set(j, new SpatialResult.Peak(peaks.get(j).actuator(), torque, time));
      }
    }
    long sample = (long) (time / INTERVAL + 1e-6);
    if (sample > lastSample) {
      lastSample = sample;
      keep(moment.get());
    }
  }

  private void keep(SpatialMoment moment) {
    trajectory.add(moment);
    if (first.size() < momentsAtEachEnd) {
      first.add(moment);
      return;
    }
    last.addLast(moment);
    if (last.size() > momentsAtEachEnd) {
      last.removeFirst();
      hasGap = true;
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
      String side = Spelling.of(leg);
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
