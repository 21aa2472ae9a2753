package gaitsmith.workbench.run;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.contact.ContactDetector;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.model.Gearing;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.FootContact;
import gaitsmith.runtime.sim.spatial.Progress;
import gaitsmith.runtime.sim.spatial.Tick;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The moments of a run in 3D as rows, whether a simulator knows them or a log's are estimated. */
final class SpatialChannels {
  static final List<String> AXES = List.of("x", "y", "z");

  /** In units of 1 / ω: how long a robot takes to settle on a command, as in {@link Progress}. */
  private static final double SETTLING = 7.5;

  /** A view of one tick. Vectors are in the world's axes. */
  record Moment(
      double time,
      Command command,
      RobotState state,
      IntToDoubleFunction torque,
      RowBlock centre,
      double heading,
      boolean hasTorque,
      List<Foot> feet) {
    static Moment of(Tick tick) {
      return new Moment(
          tick.time(),
          tick.command(),
          tick.state(),
          tick::torque,
          tick.centreOfMass(),
          tick.heading(),
          tick.status().hasTorque(),
          List.of(Foot.of(tick.foot(Leg.LEFT)), Foot.of(tick.foot(Leg.RIGHT))));
    }

    /** The speed of the centre of mass, at this angle to the left of the heading. */
    double speed(double angle) {
      return Math.cos(heading + angle) * centre.rate(0)
          + Math.sin(heading + angle) * centre.rate(1);
    }
  }

  /** One of its feet. The floor's true friction is NaN in a replay. */
  record Foot(
      IntToDoubleFunction position,
      IntToDoubleFunction velocity,
      IntToDoubleFunction force,
      IntToDoubleFunction pressure,
      double load,
      double slipSpeed,
      double friction) {
    static Foot of(FootContact foot) {
      return new Foot(
          foot::position,
          foot::velocity,
          foot::wrench,
          foot::centreOfPressure,
          foot.load(),
          foot.slipSpeed(),
          foot.friction());
    }
  }

  private final WholeBodyModel model;
  private final SpatialSetup setup;
  private final double weight;
  private final Channels channels = new Channels();
  private final Columns columns;
  private @Nullable Moment moment;
  private double commandStart;

  /**
   * For one run.
   *
   * @param simulated whether the floor's true friction is known
   * @param others adds the channels of the controller, or of its supervisor
   */
  SpatialChannels(
      RobotDescription walker,
      SpatialController controller,
      boolean simulated,
      Consumer<Channels> others) {
    model = (WholeBodyModel) walker.compile();
    setup = walker.spatialSetup();
    weight = walker.mass() * setup.gravity();
    channels.add("time", "s", () -> now().time());
    channels.add("command_forward", "m/s", () -> now().command().forward());
    channels.add("command_leftward", "m/s", () -> now().command().leftward());
    channels.add("command_turn", "rad/s", () -> now().command().turnRate());
    channels.add("forward", "m/s", () -> now().speed(0));
    channels.add("leftward", "m/s", () -> now().speed(Math.PI / 2));
    channels.add("heading", "rad", () -> now().heading());
    channels.add("has_torque", "", () -> now().hasTorque() ? 1 : 0);
    channels.add("com", "m", AXES, axis -> now().centre().value(axis));
    channels.add("q", "", model.coordinates(), i -> now().state().q[i]);
    List<String> rates = new ArrayList<>(model.coordinates());
    for (int axis = 0; axis < AXES.size(); axis++) {
      rates.set(RobotState.ANGULAR + axis, "base_spin_" + AXES.get(axis));
    }
    channels.add("v", "", rates, i -> now().state().v[i]);
    channels.add("u", "N·m", model.actuators(), j -> now().torque().applyAsDouble(j));
    for (Leg leg : Leg.values()) {
      addFoot(leg, controller, simulated);
    }
    channels.add("settled", "", () -> isSettled() ? 1 : 0);
    others.accept(channels);
    columns = new Columns(channels.list());
  }

  private void addFoot(Leg leg, SpatialController controller, boolean simulated) {
    String side = Channels.spell(leg);
    Supplier<Foot> foot = () -> now().feet().get(leg.index());
    channels.add(side + "_sole", "m", AXES, axis -> foot.get().position().applyAsDouble(axis));
    channels.add(
        side + "_velocity", "m/s", AXES, axis -> foot.get().velocity().applyAsDouble(axis));
    channels.add(side + "_force", "N", AXES, axis -> foot.get().force().applyAsDouble(axis));
    channels.add(side + "_pressure", "m", AXES, axis -> foot.get().pressure().applyAsDouble(axis));
    channels.add(side + "_load", "N", () -> foot.get().load());
    channels.add(side + "_slip_speed", "m/s", () -> foot.get().slipSpeed());
    channels.add(
        side + "_loaded_slip",
        "m/s",
        () -> foot.get().load() > ContactDetector.BEARING * weight ? foot.get().slipSpeed() : 0);
    if (simulated) {
      channels.add(side + "_friction", "", () -> foot.get().friction());
    }
    channels.add(side + "_estimate", "", () -> controller.friction(leg));
  }

  private Moment now() {
    return Objects.requireNonNull(moment);
  }

  private boolean isSettled() {
    return now().command().moves() && now().time() > commandStart + SETTLING / setup.omega();
  }

  Row read(Moment next) {
    if (moment != null && !moment.command().equals(next.command())) {
      commandStart = next.time();
    }
    moment = next;
    return columns.read(channels);
  }

  /** A meter of this robot, with a load of so many kg. */
  Meter meter(double payload) {
    WholeBodyTerms straight = new WholeBodyTerms(model);
    model.evaluate(new RobotState(model), straight);
    double lowest = Double.POSITIVE_INFINITY;
    for (Leg leg : Leg.values()) {
      for (Sole.Point point : setup.sole(leg).points()) {
        lowest = Math.min(lowest, under(setup.sole(leg), point, straight).position(2));
      }
    }
    return new Meter(
        model,
        setup::torqueLimit,
        name ->
            Gearing.jointNames(model).contains(name)
                ? setup.joint(name).speedLimit()
                : Double.POSITIVE_INFINITY,
        weight + payload * setup.gravity(),
        straight.centreOfMass().value(2) - lowest);
  }

  /** The lowest point of a sole's sphere at this place. */
  static PointRows under(Sole sole, Sole.Point place, WholeBodyTerms terms) {
    PointRows point = new PointRows(terms.frame(sole.frame()));
    point.place(place.x(), place.y(), sole.radius());
    point.arm[2] -= sole.radius();
    return point;
  }
}
