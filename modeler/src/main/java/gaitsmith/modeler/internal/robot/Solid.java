package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.text.Location;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A mass in numbers.
 *
 * @param inertia about the centre, in the axes that the centre is given in
 */
record Solid(double mass, Vector3D centre, RealMatrix inertia) {
  static final Solid NONE = centred(0, 0, 0, 0);

  static Solid centred(double mass, double... principal) {
    return new Solid(
        mass,
        Vector3D.ZERO,
        MatrixUtils.createRealMatrix(3, 3).add(MatrixUtils.createRealDiagonalMatrix(principal)));
  }

  /** The same, seen from the frame in which its own has a pose. */
  Solid placed(Pose pose) {
    RealMatrix turn = MatrixUtils.createRealMatrix(pose.rotation().getMatrix());
    return new Solid(mass, pose.point(centre), turn.multiply(inertia).multiplyTransposed(turn));
  }

  Solid times(double factor) {
    return new Solid(factor * mass, centre, inertia.scalarMultiply(factor));
  }

  Solid plus(Solid other) {
    if (mass == 0 || other.mass == 0) {
      return mass == 0 ? other : this;
    }
    double total = mass + other.mass;
    Vector3D common = new Vector3D(mass / total, centre, other.mass / total, other.centre);
    return new Solid(total, common, about(common).add(other.about(common)));
  }

  /** The parallel-axis theorem: I + m (|d|² − d dᵀ). */
  private RealMatrix about(Vector3D point) {
    Vector3D offset = centre.subtract(point);
    RealMatrix column = MatrixUtils.createColumnRealMatrix(offset.toArray());
    RealMatrix square = MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(offset.getNormSq());
    return inertia.add(square.subtract(column.multiplyTransposed(column)).scalarMultiply(mass));
  }

  /** With other principal moments about the same axes. */
  Solid withMoments(UnaryOperator<double[]> change) {
    EigenDecompositionSymmetric principal =
        new EigenDecompositionSymmetric(inertia.add(inertia.transpose()).scalarMultiply(0.5));
    RealMatrix moments =
        MatrixUtils.createRealDiagonalMatrix(change.apply(principal.getEigenvalues()));
    return new Solid(mass, centre, principal.getV().multiply(moments).multiply(principal.getVT()));
  }

  Link toLink(Location where, String name) {
    double[][] i = inertia.getData();
    return new Link(
        where,
        name,
        Formula.constant(where, mass),
        Formula.constants(where, centre.toArray()),
        new double[3],
        Formula.constants(where, i[0][0], i[1][1], i[2][2], i[0][1], i[0][2], i[1][2]),
        List.of(),
        List.of());
  }
}
