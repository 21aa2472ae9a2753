package gaitsmith.workbench.run;

import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.planar.BodyWeight;
import gaitsmith.runtime.sim.Sample;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A planar walk's samples as rows, in the world's terms: x counts from the start of the walk, and
 * each leg keeps its own coordinates and actuators.
 */
final class PlanarChannels {
  private final WalkingModel model;
  private final WalkerLayout layout;
  private final Setup setup;
  private final Channels channels = new Channels();
  private final Columns columns;
  private final double[] q;
  private final double[] v;
  private final double[] torque;
  private final double[] centre = new double[3];
  private double foot;
  private @Nullable Sample sample;

  PlanarChannels(WalkingModel model, Setup setup) {
    this.model = model;
    this.setup = setup;
    layout = model.layout();
    q = new double[model.coordinates().size()];
    v = new double[q.length];
    torque = new double[model.actuators().size()];
    add("time", "s", 0, Sample::time);
    add("step", "", 1, Sample::step);
    channels.add("q", "", model.coordinates(), i -> q[i]);
    channels.add("v", "", model.coordinates(), i -> v[i]);
    if (torque.length > 0) {
      channels.add("u", "", model.actuators(), j -> torque[j]);
    }
    if (!layout.outputs().isEmpty()) {
      channels.add(
          "y", "", layout.outputs(), i -> sample == null ? Double.NaN : sample.outputs()[i]);
    }
    add("eta", "m/s", now -> layout.hasSlipRow() ? now.slipError() : Double.NaN);
    add("slip_velocity", "m/s", Sample::slipVelocity);
    add("sigma_min", "", Sample::sigma);
    add("step_origin", "m", 0, Sample::origin);
    if (layout.hasFeet()) {
      addContact();
    }
    add("patch", "", 0, now -> setup.terrain().patches().indexOf(now.patch()) + 1);
    // It starts on its gait.
    channels.add("settled", "", () -> 1);
    columns = new Columns(channels.list());
  }

  private void addContact() {
    channels.add("foot_x", "m", () -> foot);
    add("lambda_t", "N", now -> now.contactForce()[WalkerLayout.TANGENT]);
    add("lambda_n", "N", PlanarChannels::normalForce);
    add(
        "centre_of_pressure",
        "m",
        now ->
            layout.hasFlatFeet() ? -now.contactForce()[WalkerLayout.PITCH] / normalForce(now) : 0);
    add("friction_limit", "", now -> now.patch().floor().frictionLimit());
    add(
        "force_ratio",
        "",
        now ->
            normalForce(now) > 0
                ? Math.abs(now.contactForce()[WalkerLayout.TANGENT]) / normalForce(now)
                : Double.NaN);
    channels.add("com", "m", SpatialChannels.AXES, axis -> centre[axis]);
  }

  private static double normalForce(Sample sample) {
    return sample.contactForce()[WalkerLayout.NORMAL];
  }

  private void add(String name, String unit, ToDoubleFunction<Sample> figure) {
    add(name, unit, Double.NaN, figure);
  }

  private void add(String name, String unit, double atStart, ToDoubleFunction<Sample> figure) {
    channels.add(name, unit, () -> sample == null ? atStart : figure.applyAsDouble(sample));
  }

  Row read(Sample now) {
    sample = now;
    boolean swapped = now.stance() == Leg.RIGHT;
    copy(now.q(), q, swapped, model::swapLegs);
    copy(now.v(), v, swapped, model::swapLegs);
    copy(now.torque(), torque, swapped, model::swapInputs);
    foot = now.origin() + landmarks(now.q())[Landmarks.STANCE_X];
    return placed(now.origin(), 0);
  }

  private static void copy(
      double[] from, double[] to, boolean swapped, BiConsumer<double[], double[]> swap) {
    if (swapped) {
      swap.accept(from, to);
    } else {
      System.arraycopy(from, 0, to, 0, to.length);
    }
  }

  /** The start state, set on the floor: all there is of a run that ends before its first sample. */
  Optional<Row> startIfUnread() {
    if (sample != null) {
      return Optional.empty();
    }
    State start = setup.start().orElseThrow();
    System.arraycopy(start.q(), 0, q, 0, q.length);
    System.arraycopy(start.v(), 0, v, 0, v.length);
    Arrays.fill(torque, Double.NaN);
    double[] landmarks = landmarks(q);
    return Optional.of(placed(-landmarks[Landmarks.STANCE_X], -landmarks[Landmarks.STANCE_Z]));
  }

  private Row placed(double forward, double up) {
    if (layout.hasFeet()) {
      q[model.coordinates().indexOf("base_x")] += forward;
      q[model.coordinates().indexOf("base_z")] += up;
      model.centreOfMass(q, centre);
      centre[1] = 0;
    }
    return columns.read(channels);
  }

  private double[] landmarks(double[] positions) {
    double[] landmarks = new double[Landmarks.COUNT];
    model.landmarks(positions, new double[positions.length], landmarks);
    return landmarks;
  }

  /** In newtons: what holds the base up. NaN without feet. */
  double weight() {
    BodyWeight body = BodyWeight.of(model, setup);
    return layout.hasFeet() ? body.mass() * body.gravity() : Double.NaN;
  }

  /** Of the centre of mass above the stance foot, with every joint at zero. */
  double height() {
    double[] straight = landmarks(new double[q.length]);
    return straight[Landmarks.BODY_HEIGHT] - straight[Landmarks.STANCE_Z];
  }
}
