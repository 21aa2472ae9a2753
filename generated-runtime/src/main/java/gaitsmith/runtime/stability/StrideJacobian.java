package gaitsmith.runtime.stability;

import gaitsmith.runtime.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;

/**
 * DP of a {@link StrideMap}, on the space that a push reaches. x has hundreds of entries, and all
 * but a few modes die within a stride, so Arnoldi's method finds the rest from one simulated stride
 * for each vector of the basis V: H = Vᵀ DP V.
 */
final class StrideJacobian {
  /** A nudge is far above the contact solver's error, and seldom moves a landing by a tick. */
  private static final double NUDGE = 1e-4;

  private static final double LEAST_NUDGE = 1e-5;

  /** The share by which the slopes on the two sides of x may differ. */
  private static final double AGREEMENT = 0.2;

  /**
   * A mode this near to 1, which moves the joints by less than this share, is a change of place.
   */
  private static final double NEUTRAL = 0.02;

  /** A mode with less than this share of the joints' response to a push is not seen in it. */
  private static final double FAINT = 1e-3;

  /** Eigenvalues below this are too many for the basis to tell apart. */
  private static final double NEGLIGIBLE = 0.1;

  /** A push is followed for so many strides, to see whether a mode that should grow does. */
  private static final int FOLLOWED_STRIDES = 40;

  /** A mode is false if it alone would leave this many times what is left of that push. */
  private static final double REFUTED = 10;

  /** Largest first: of modes that are unstable or that a push shows in the joints, and the rest. */
  record Spectra(List<Eigenvalue> seen, List<Eigenvalue> hidden) {}

  private final StrideMap map;
  private final int vectors;
  private final double[] x;
  private final double[] image;

  /** By entry of x: its unit in the basis, since torques and metres are not alike. */
  private final double[] scale;

  private final double[][] basis;
  private final DMatrixRMaj reduced;

  StrideJacobian(StrideMap map, double[] x, int vectors) {
    this.vectors = vectors;
    basis = new double[vectors + 1][];
    reduced = new DMatrixRMaj(vectors, vectors);
    this.map = map;
    this.x = x;
    image = map.apply(x).x();
    double[] push = new double[x.length];
    push[map.size] = 1;
    push[map.size + 1] = 1;
    double[] response = derivative(push);
    scale = Arrays.stream(response).map(entry -> Math.max(1, Math.abs(entry))).toArray();
    double[] first = MathArrays.ebeDivide(push, scale);
    basis[0] = MathArrays.scale(1 / MathArrays.safeNorm(first), first);
    for (int j = 0; j < vectors; j++) {
      double[] next =
          MathArrays.ebeDivide(derivative(MathArrays.ebeMultiply(scale, basis[j])), scale);
      for (int i = 0; i <= j; i++) {
        reduced.set(i, j, Vectors.dot(basis[i], next));
        Vectors.addScaled(-reduced.get(i, j), basis[i], next);
      }
      double length = MathArrays.safeNorm(next);
      basis[j + 1] = MathArrays.scale(1 / length, next);
      if (j + 1 < vectors) {
        reduced.set(j + 1, j, length);
      }
    }
  }

  /**
   * DP times a direction, by central differences. P jumps where a landing moves by a tick or a
   * joint sticks, so the nudge shrinks until both sides agree, or else the gentler side counts.
   */
  private double[] derivative(double[] direction) {
    double[] gentlest = new double[0];
    double least = Double.POSITIVE_INFINITY;
    for (double step = NUDGE; step >= LEAST_NUDGE; step /= 3) {
      double[] ahead = slope(direction, step);
      double[] behind = slope(direction, -step);
      if (MathArrays.distance(ahead, behind) <= AGREEMENT * MathArrays.safeNorm(ahead)) {
        return MathArrays.scale(0.5, MathArrays.ebeAdd(ahead, behind));
      }
      for (double[] side : List.of(ahead, behind)) {
        if (MathArrays.safeNorm(side) < least) {
          least = MathArrays.safeNorm(side);
          gentlest = side;
        }
      }
    }
    return gentlest;
  }

  private double[] slope(double[] direction, double step) {
    double[] nudged = map.apply(MathArrays.ebeAdd(x, MathArrays.scale(step, direction))).x();
    return MathArrays.scale(1 / step, difference(nudged, image));
  }

  /** Without the flags, the counts and the limits that are infinite, which have no derivative. */
  private static double[] difference(double[] to, double[] from) {
    return Arrays.stream(MathArrays.ebeSubtract(to, from))
        .map(change -> Double.isNaN(change) || change == Math.rint(change) ? 0 : change)
        .toArray();
  }

  /** The eigenvalues, without those of position and heading. */
  Spectra spectra() {
    EigenDecompositionNonSymmetric modes =
        new EigenDecompositionNonSymmetric(MatrixUtils.createRealMatrix(reduced.get2DData()));
    RealMatrix shapes = modes.getV();
    RealMatrix shares = modes.getVInv();
    double response = map.inJoints(column(reduced, 0));
    Spectra spectra = new Spectra(new ArrayList<>(), new ArrayList<>());
    double left = Double.NaN;
    for (int i = 0; i < vectors; i++) {
      Complex root = modes.getEigenvalue(i);
      // A complex pair has two columns, and the one with the positive imaginary part is first.
      int twin = i + (int) Math.signum(root.getImaginary());
      RealVector part = shapes.getColumnVector(i).mapMultiply(shares.getEntry(i, 0));
      part =
          twin == i
              ? part
              : part.add(shapes.getColumnVector(twin).mapMultiply(shares.getEntry(twin, 0)));
      double shown = map.inJoints(expand(part.toArray()));
      boolean neutral = root.subtract(1).norm() < NEUTRAL && shown <= NEUTRAL * part.getNorm();
      // A difference across one of P's jumps makes a large root that is no mode of the robot.
      boolean refuted = false;
      if (!neutral && root.norm() >= 1) {
        left = Double.isNaN(left) ? leftOfAPush() : left;
        refuted =
            left < response && shown * Math.pow(root.norm(), FOLLOWED_STRIDES) > REFUTED * left;
      }
      if (!neutral && !refuted && root.norm() > NEGLIGIBLE) {
        (shown > FAINT * response || root.norm() >= 1 ? spectra.seen : spectra.hidden)
            .add(new Eigenvalue(root.getReal(), root.getImaginary()));
      }
    }
    spectra.seen.sort(Eigenvalue.LARGEST_FIRST);
    spectra.hidden.sort(Eigenvalue.LARGEST_FIRST);
    return spectra;
  }

  /** In the joints, by plain simulation, for a unit of the basis's first vector. */
  private double leftOfAPush() {
    double[] plain = x;
    double[] pushed =
        MathArrays.ebeAdd(x, MathArrays.scale(NUDGE, MathArrays.ebeMultiply(scale, basis[0])));
    try {
      for (int stride = 0; stride < FOLLOWED_STRIDES; stride++) {
        plain = map.apply(plain).x();
        pushed = map.apply(pushed).x();
      }
    } catch (ReturnMap.Undefined fall) {
      return Double.POSITIVE_INFINITY;
    }
    return map.inJoints(difference(pushed, plain)) / NUDGE;
  }

  /**
   * Newton's step towards the fixed point, from successive x. The robot moves on with each stride,
   * so only its joints can repeat: over k, it solves DPᵏ (DP − I) δ = xₖ − xₖ₊₁ in those alone.
   */
  double[] improve(List<double[]> path) {
    int joints = map.joints(x).length;
    DMatrixRMaj system = new DMatrixRMaj(joints * (path.size() - 1), vectors);
    DMatrixRMaj gaps = new DMatrixRMaj(system.numRows, 1);
    DMatrixRMaj power = CommonOps_DDRM.subtract(reduced, CommonOps_DDRM.identity(vectors), null);
    for (int k = 0; k + 1 < path.size(); k++) {
      double[] gap = map.joints(difference(path.get(k), path.get(k + 1)));
      CommonOps_DDRM.insert(new DMatrixRMaj(gap), gaps, k * joints, 0);
      for (int j = 0; j < vectors; j++) {
        CommonOps_DDRM.insert(new DMatrixRMaj(map.joints(column(power, j))), system, k * joints, j);
      }
      power = Matrices.times(reduced, power);
    }
    SolvePseudoInverseSvd_DDRM solver = new SolvePseudoInverseSvd_DDRM();
    solver.setThreshold(FAINT);
    solver.setA(system);
    DMatrixRMaj step = new DMatrixRMaj(vectors, 1);
    solver.solve(gaps, step);
    return MathArrays.ebeAdd(path.get(0), expand(step.data));
  }

  private double[] column(DMatrixRMaj matrix, int j) {
    return expand(CommonOps_DDRM.extractColumn(matrix, j, null).data);
  }

  /** From the basis to the entries of x. */
  private double[] expand(double[] coordinates) {
    double[] vector = new double[x.length];
    for (int j = 0; j < vectors; j++) {
      Vectors.addScaled(coordinates[j], basis[j], vector);
    }
    return MathArrays.ebeMultiply(scale, vector);
  }
}
