package gaitsmith.design.internal;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.control.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.geometry.euclidean.twod.Vector2D;

/**
 * The stance leg's hip and knee. A hinge's column of the foot's Jacobian is the way from the hinge
 * to the foot, turned by a right angle, so the model's rows say where each hinge is.
 */
final class StanceLeg {
  /** A hinge's column changes with its own angle, as a slide's does not. */
  private static final double PROBE = 0.1;

  private final Biped biped;
  private final DMatrixRMaj gradients;

  /** The coordinates of the leg's hinges, from the hip down. */
  private final int[] hinges;

  /** For each, whether it turns about +y (1) or −y (−1). */
  private final double[] turns;

  /** The knee's bend is this times (q − {@link #straight}). */
  private final double folding;

  private final double straight;

  /** The knee bends the way that it does in the crouch. */
  StanceLeg(Biped biped, double[] crouch) {
    this.biped = biped;
    gradients = biped.newRowJacobian();
    hinges =
        IntStream.range(Math.max(Biped.BASE_Z, biped.basePitch) + 1, biped.size)
            .filter(i -> isHinge(crouch, i))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -column(crouch, i).getNorm()))
            .mapToInt(Integer::intValue)
            .toArray();
    turns =
        Arrays.stream(hinges).mapToDouble(i -> -Math.signum(column(crouch, i).getX())).toArray();
    if (hasKnee()) {
      Vector2D ankle = hinges.length > 2 ? place(crouch, 2) : Vector2D.ZERO;
      Vector2D thigh = place(crouch, 1).subtract(place(crouch, 0));
      Vector2D shin = ankle.subtract(place(crouch, 1));
      double aboutY =
          Math.atan2(
              thigh.getY() * shin.getX() - thigh.getX() * shin.getY(), thigh.dotProduct(shin));
      folding = Math.signum(aboutY) * turns[1];
      straight = crouch[hinges[1]] - turns[1] * aboutY;
    } else {
      folding = 0;
      straight = 0;
    }
  }

  private boolean isHinge(double[] q, int coordinate) {
    double[] turned = q.clone();
    turned[coordinate] += PROBE;
    return column(q, coordinate).distance(column(turned, coordinate)) > 1e-3 * biped.height;
  }

  /** ∂(x, z)/∂q of the stance foot. */
  private Vector2D column(double[] q, int coordinate) {
    biped.rowJacobian(q, gradients);
    return new Vector2D(gradients.get(TANGENT, coordinate), gradients.get(NORMAL, coordinate));
  }

  /** A hinge's x and z from the foot. */
  private Vector2D place(double[] q, int hinge) {
    Vector2D column = column(q, hinges[hinge]);
    return new Vector2D(turns[hinge] * column.getY(), -turns[hinge] * column.getX());
  }

  boolean hasHip() {
    return hinges.length > 0;
  }

  /** A second hinge that is close to the foot is an ankle. */
  boolean hasKnee() {
    return hinges.length > 1
        && place(biped.standing, 1).getNorm() > place(biped.standing, 0).getNorm() / 5;
  }

  double hipHeight(double[] q) {
    return place(q, 0).getY();
  }

  /** Zero where the knee is straight, and negative where it folds backwards. */
  double kneeBend(double[] q) {
    return folding * (q[hinges[1]] - straight);
  }

  /** The joints' limits, narrowed so that neither knee folds backwards. */
  List<Range> rangesWithKnees() {
    List<Range> ranges = new ArrayList<>(biped.ranges);
    if (!hasKnee()) {
      return ranges;
    }
    double[] stance = new double[biped.size];
    double[] swing = new double[biped.size];
    stance[hinges[1]] = 1;
    biped.model.swapLegs(stance, swing);
    for (int i = 0; i < biped.size; i++) {
      double sign = Math.signum(stance[i] + swing[i]);
      if (sign != 0) {
        double open = sign * straight;
        double shut = sign * (straight + folding * Math.PI);
        ranges.set(
            i,
            new Range(
                Math.max(ranges.get(i).lower(), Math.min(open, shut)),
                Math.min(ranges.get(i).upper(), Math.max(open, shut))));
      }
    }
    return ranges;
  }
}
