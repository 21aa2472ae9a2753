package gaitsmith.design.internal;

import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What the curves other than the outputs' h_d are for, found by probing the model. A gain changes
 * how b or an output depends on q. Any other is an offset, such as b's own curve or the reference
 * that a gain's error is taken from.
 */
final class CurveRoles {
  /** Indices among the layout's curves. */
  final int[] gains;

  final int[] offsets;

  private final Biped biped;

  CurveRoles(Biped biped, double[] pose) {
    this.biped = biped;
    double[] v = new Random(1).doubles(biped.size, 0.5, 1.5).toArray();
    double[] plain = rates(biped.terms(pose, v));
    IntPredicate isGain =
        curve -> {
          double[] changed = rates(biped.terms(pose, v, biped.constantCurves(unit(curve))));
          return IntStream.range(0, plain.length)
              .anyMatch(i -> Math.abs(changed[i] - plain[i]) > 1e-9);
        };
    int first = biped.layout.outputs().size();
    int count = biped.layout.curves().size();
    gains = IntStream.range(first, count).filter(isGain).toArray();
    offsets = IntStream.range(first, count).filter(isGain.negate()).toArray();
  }

  private static double[] rates(StanceTerms terms) {
    return DoubleStream.concat(Arrays.stream(terms.rate), DoubleStream.of(terms.slipLawRate()))
        .toArray();
  }

  private double[] unit(int curve) {
    double[] values = new double[biped.layout.curves().size()];
    values[curve] = 1;
    return values;
  }

  /** Whether some curve moves b, so that b can follow a designed motion. */
  boolean shapesSlipLaw(double[] pose) {
    double[] still = new double[biped.size];
    int row = biped.layout.slipRow();
    double plain = biped.terms(pose, still).value[row];
    return Arrays.stream(offsets)
        .anyMatch(
            curve ->
                biped.terms(pose, still, biped.constantCurves(unit(curve))).value[row] != plain);
  }

  /** The gait along a motion, with its gains at zero. The motion is an orbit whatever they are. */
  Gait gait(Motion motion, double[] x) {
    List<String> names = biped.layout.curves();
    double[][] values = new double[motion.grid.points][];
    Arrays.setAll(values, point -> valuesAt(motion.q[point], motion.v[point]));
    Map<String, Bezier> curves = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      int curve = i;
      curves.put(
          names.get(i),
          motion.grid.bezier(Arrays.stream(values).mapToDouble(at -> at[curve]).toArray()));
    }
    return new Gait(motion.phaseStart(x), motion.phaseEnd(x), curves);
  }

  /** Each curve's value at a state, such that η and y are zero there with and without each gain. */
  private double[] valuesAt(double[] q, double[] v) {
    WalkerLayout layout = biped.layout;
    double[] values = new double[layout.curves().size()];
    System.arraycopy(
        biped.terms(q, v).value, layout.firstOutputRow(), values, 0, layout.outputs().size());
    if (offsets.length == 0) {
      return values;
    }
    double[] errors = errors(q, v, values);
    DMatrixRMaj effects = new DMatrixRMaj(errors.length, offsets.length);
    for (int j = 0; j < offsets.length; j++) {
      double[] moved = values.clone();
      moved[offsets[j]] = 1;
      double[] changed = errors(q, v, moved);
      for (int i = 0; i < errors.length; i++) {
        effects.set(i, j, errors[i] - changed[i]);
      }
    }
    DMatrixRMaj inverse = new DMatrixRMaj(offsets.length, errors.length);
    CommonOps_DDRM.pinv(effects, inverse);
    DMatrixRMaj solution = CommonOps_DDRM.mult(inverse, new DMatrixRMaj(errors), null);
    for (int j = 0; j < offsets.length; j++) {
      values[offsets[j]] = solution.get(j);
    }
    return values;
  }

  private double[] errors(double[] q, double[] v, double[] values) {
    WalkerLayout layout = biped.layout;
    DoubleStream.Builder errors = DoubleStream.builder();
    for (int raised = -1; raised < gains.length; raised++) {
      double[] probe = values.clone();
      if (raised >= 0) {
        probe[gains[raised]] = 1;
      }
      StanceTerms terms = biped.terms(q, v, biped.constantCurves(probe));
      for (int row = layout.contactRows(); row < layout.rows(); row++) {
        errors.add(terms.value[row] - (row < layout.firstOutputRow() ? terms.rate[row] : 0));
      }
    }
    return errors.build().toArray();
  }
}
