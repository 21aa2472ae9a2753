package gaitsmith.runtime.stability;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.PITCH;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.ForceSource;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkListener;
import gaitsmith.runtime.sim.WalkResult;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/**
 * P, from one pre-impact state x = (q, v) to the next, and the sets on which it acts. The stance
 * foot is kept at x = 0, since P does not depend on where along the floor a step is taken.
 */
final class ReturnMap {
  /** Thrown where a step from x does not end in a touchdown. */
  static final class Undefined extends RuntimeException {
    private static final long serialVersionUID = 1;

    Undefined() {
      super(null, null, false, false);
    }
  }

  private static final SimulationSettings ACCURATE =
      SimulationSettings.defaults().withTolerance(1e-11).withMirroring(true);

  final Setup setup;

  private final WalkingModel model;
  private final WalkerLayout layout;
  private final Simulator unsampled;
  private final Simulator sampled;
  private final WalkingController plain;
  private final double[] landmarks = new double[Landmarks.COUNT];

  /** The map under continuous feedback that knows the floor, on the terrain's first patch. */
  ReturnMap(WalkingModel model, Setup given) {
    this.model = model;
    layout = model.layout();
    Patch first = given.terrain().at(1, 0);
    Patch everywhere = new Patch(Patch.Measure.STEP, 1, first.floor(), first.slipLevel());
    setup =
        given
            .withTerrain(new Terrain(first.floor(), given.terrain().slope(), List.of(everywhere)))
            .withControl(
                given
                    .control()
                    .withRate(0)
                    .withForceSource(ForceSource.MODEL)
                    .withFloorSource(FloorSource.TOLD));
    unsampled = new Simulator(model, setup, ACCURATE.withSampleInterval(1e3));
    sampled = new Simulator(model, setup, ACCURATE.withSampleInterval(0.002));
    plain = controller(false);
  }

  WalkingController controller(boolean correction) {
    Setup corrected = setup.withControl(setup.control().withCorrection(correction));
    WalkingController controller = new WalkingController(model, corrected.withoutTorqueCeilings());
    controller.setSlipLevel(setup.terrain().at(1, 0).slipLevel());
    return controller;
  }

  /** The first touchdown after the setup's start state. */
  double[] firstTouchdown() {
    return endOf(unsampled.walk(1));
  }

  double[] apply(double[] x) {
    return endOf(unsampled.walkFromTouchdown(State.unstack(x), 1, sample -> {}));
  }

  /** The step from x, sampled finely. */
  WalkResult walk(double[] x, WalkListener listener) {
    return sampled.walkFromTouchdown(State.unstack(x), 1, listener);
  }

  State impact(double[] x) {
    return unsampled.impact(State.unstack(x)).orElseThrow(Undefined::new);
  }

  private double[] endOf(WalkResult result) {
    if (!result.completed()) {
      throw new Undefined();
    }
    Step step = result.steps().get(0);
    double[] x = step.preImpact().stacked();
    if (layout.hasFeet()) {
      x[model.coordinates().indexOf("base_x")] -= step.slip();
    }
    return x;
  }

  /** Zero on S: the swing foot touches down, and the stance foot is held as the floor holds it. */
  double[] section(double[] x) {
    State state = State.unstack(x);
    model.landmarks(state.q(), state.v(), landmarks);
    DoubleStream.Builder values = DoubleStream.builder().add(landmarks[Landmarks.GUARD]);
    if (layout.hasFeet()) {
      plain.evaluate(state.q(), state.v());
      StanceTerms terms = plain.terms();
      values.add(terms.value[TANGENT]).add(terms.value[NORMAL]).add(terms.rate[NORMAL]);
      if (layout.hasFlatFeet()) {
        values.add(terms.rate[PITCH]);
      }
      if (!setup.terrain().floor().slides()) {
        values.add(terms.rate[TANGENT]);
      }
    }
    return values.build().toArray();
  }

  /** Zero on Z_int ∩ S. */
  double[] restrictedSection(double[] x) {
    return DoubleStream.concat(
            Arrays.stream(section(x)), Arrays.stream(errors(plain, State.unstack(x))))
        .toArray();
  }

  /** (y, ẏ, η), as far as the law enforces them, for a step that starts at this state. */
  double[] errors(WalkingController controller, State state) {
    controller.startStep();
    controller.compute(Leg.LEFT, state.q(), state.v(), new double[model.actuators().size()]);
    StanceTerms terms = controller.terms();
    DoubleStream.Builder values = DoubleStream.builder();
    ControlLaw law = setup.control().law();
    for (int row = layout.firstOutputRow(); law.enforcesOutputs() && row < layout.rows(); row++) {
      values.add(terms.value[row]).add(terms.rate[row]);
    }
    if (law.enforcesSlip()) {
      values.add(controller.slipError());
    }
    return values.build().toArray();
  }

  /** DP along each column of an orthonormal basis, projected back onto that basis. */
  DMatrixRMaj linearise(double[] x, DMatrixRMaj basis) {
    return Matrices.transposeTimes(
        basis, Matrices.derivative(this::apply, x.length, x, basis, 1e-5));
  }
}
