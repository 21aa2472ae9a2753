package gaitsmith.runtime.stability;

import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.LinearLaw;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds a walker's periodic gait and judges it by its return maps. The analysis is of continuous
 * feedback with λ from the model, on the terrain's first floor.
 */
public final class Stability {
  /** If Newton's method fails from the first touchdown, it is tried again after this many steps. */
  private static final int SETTLING_STEPS = 10;

  private final WalkingModel model;
  private final ReturnMap map;

  /** Prepares the analysis, on a copy of the model. The setup needs a start state. */
  public Stability(WalkingModel model, Setup setup) {
    this.model = model.copy();
    map = new ReturnMap(this.model, setup);
  }

  /** The periodic gait near the setup's start state, stable or not; empty if none is found. */
  public Optional<Orbit> orbit() {
    try {
      double[] guess = map.firstTouchdown();
      Optional<double[]> found = FixedPoint.near(map, guess);
      if (found.isEmpty()) {
        for (int i = 0; i < SETTLING_STEPS; i++) {
          guess = map.apply(guess);
        }
        found = FixedPoint.near(map, guess);
      }
      return found.map(this::describe);
    } catch (ReturnMap.Undefined e) {
      return Optional.empty();
    }
  }

  private Orbit describe(double[] x) {
    return new Orbit(
        State.unstack(x),
        map.impact(x),
        map.walk(x, sample -> {}),
        FixedPoint.residual(map, x),
        Matrices.spectrum(map.linearise(x, Matrices.tangentSpace(map::section, x))));
  }

  /** The {@link #orbit} with its restricted map and the theorems' hypotheses. */
  public Optional<StabilityReport> analyse() {
    return orbit().map(this::report);
  }

  private StabilityReport report(Orbit orbit) {
    double[] x = orbit.preImpact().stacked();
    double[] onManifold = Matrices.project(map::restrictedSection, x);
    DMatrixRMaj basis = Matrices.tangentSpace(map::restrictedSection, onManifold);
    Optional<List<Eigenvalue>> restricted = restrictedSpectrum(onManifold, basis);
    Invariance without = invariance(false, onManifold, basis);
    Invariance with = invariance(true, onManifold, basis);
    ForceLoopGain loopGain = new ForceLoopGain(model, map.controller(false));
    map.walk(x, loopGain);
    return new StabilityReport(
        orbit,
        restricted.orElse(List.of()),
        transverseSpectrum(),
        without,
        with,
        loopGain.largest(),
        Hypotheses.of(
            orbit,
            map.setup.control().correction() ? with : without,
            Vectors.maxAbs(map.restrictedSection(x)),
            restricted));
  }

  private Optional<List<Eigenvalue>> restrictedSpectrum(double[] x, DMatrixRMaj basis) {
    try {
      return Optional.of(Matrices.spectrum(map.linearise(x, basis)));
    } catch (ReturnMap.Undefined e) {
      return Optional.empty();
    }
  }

  private Invariance invariance(boolean correction, double[] x, DMatrixRMaj basis) {
    WalkingController controller = map.controller(correction);
    UnaryOperator<double[]> errors = point -> map.errors(controller, map.impact(point));
    try {
      double[] atOrbit = errors.apply(x);
      return new Invariance(
          Math.sqrt(Arrays.stream(atOrbit).map(error -> error * error).sum()),
          Matrices.spectralNorm(Matrices.derivative(errors, atOrbit.length, x, basis, 1e-5)));
    } catch (ReturnMap.Undefined e) {
      return new Invariance(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
  }

  /** Of A⊥ = [0 I 0; −Kp −Kd 0; 0 0 −ks], whose columns are the law's answers to unit errors. */
  private List<Eigenvalue> transverseSpectrum() {
    ControlSettings control = map.setup.control();
    if (!(control.outputLaw() instanceof LinearLaw law)) {
      return List.of();
    }
    int count = control.law().enforcesOutputs() ? model.layout().outputs().size() : 0;
    int size = 2 * count + (control.law().enforcesSlip() ? 1 : 0);
    DMatrixRMaj transverse = new DMatrixRMaj(size, size);
    double[] column = new double[count];
    for (int j = 0; j < 2 * count; j++) {
      double[][] errors = new double[2][count];
      errors[j / count][j % count] = 1;
      law.acceleration(errors[0], errors[1], column);
      for (int i = 0; i < count; i++) {
        transverse.set(i, j, errors[1][i]);
        transverse.set(count + i, j, column[i]);
      }
    }
    if (control.law().enforcesSlip()) {
      transverse.set(size - 1, size - 1, -control.slipGain());
    }
    return Matrices.spectrum(transverse);
  }
}
