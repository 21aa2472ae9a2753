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
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.SpatialController;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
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

  private final SpatialController controller;
  private final Sheet<SpatialMoment> trajectory;
  private final long stride;
  private final int momentsAtEachEnd;
  private final List<SpatialResult.Peak> peaks;
  private final List<SpatialMoment> first = new ArrayList<>();
  private final Deque<SpatialMoment> last = new ArrayDeque<>();
  private long ticks;
  private boolean hasGap;

  private SpatialRecorder(
      WholeBodyModel model,
      SpatialController controller,
      Scenario scenario,
      ReportFolder folder,
      int points) {
    this.controller = controller;
    trajectory = Sheet.open(folder, "trajectory.csv", columns(model));
    stride = Math.max(1, Math.round(INTERVAL * scenario.controlRate()));
    momentsAtEachEnd = NUMBERS_PER_PAGE / 2 / (4 * points + model.actuators().size() + 30);
    peaks =
        model.actuators().stream()
            .map(name -> new SpatialResult.Peak(name, 0, 0))
            .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Runs the walker's own controller through the scenario. */
  public static SpatialRecording record(
      RobotDescription walker, Scenario scenario, ReportFolder folder) {
    WholeBodyModel model = walker.compileSpatialWalker();
    Skeleton side = new Skeleton(walker.parsed(), model, Skeleton.View.SIDE);
    Skeleton front = new Skeleton(walker.parsed(), model, Skeleton.View.FRONT);
    SpatialController controller = new SpatialController(model, walker.spatialSetup());
    int points = side.pose(new double[model.coordinates().size()]).length / 2;
    SpatialRecorder recorder = new SpatialRecorder(model, controller, scenario, folder, points);
    SpatialResult result =
        new SpatialSimulator(model, walker.spatialSetup())
            .walk(controller, scenario, recorder::observe);
    result.steps().forEach(Sheet.open(folder, "steps.csv", STEP_COLUMNS)::add);
    List<SpatialMoment> moments = new ArrayList<>(recorder.first);
    moments.addAll(recorder.last);
    return new SpatialRecording(
        walker,
        scenario,
        result,
        recorder.peaks,
        side,
        front,
        moments,
        recorder.hasGap ? recorder.first.size() : 0);
  }

  private void observe(Tick tick) {
    for (int j = 0; j < peaks.size(); j++) {
      double torque = Math.abs(tick.torque(j));
      if (torque > peaks.get(j).torque()) {
        peaks.set(j, new SpatialResult.Peak(peaks.get(j).actuator(), torque, tick.time()));
      }
    }
    if (ticks++ % stride == 0) {
      keep(
          SpatialMoment.of(
              tick, peaks.size(), controller.friction(Leg.LEFT), controller.friction(Leg.RIGHT)));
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

  private static List<Column<SpatialMoment>> columns(WholeBodyModel model) {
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
      columns.add(new Column<>(side + "_friction", moment -> moment.foot(leg).friction()));
      columns.add(new Column<>(side + "_estimate", moment -> moment.foot(leg).estimate()));
    }
    return columns;
  }
}
