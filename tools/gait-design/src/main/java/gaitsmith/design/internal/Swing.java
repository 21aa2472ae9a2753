package gaitsmith.design.internal;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Body;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * A joint outside the legs that a 3D gait moves, such as a shoulder. In the next step its partner
 * is as far from its own posture, times the sign. A joint on the centre line is its own partner.
 */
record Swing(int coordinate, int partner, int sign) {
  /** In mass × height for each radian: a joint that moves less is not worth its variables. */
  private static final double LEAST_MOMENTUM = 0.004;

  /** The share of that momentum that may be sideways. A limb then stays as far out as it stands. */
  private static final double MOST_SIDEWAYS = 0.35;

  /** The share by which a joint's momentum may differ from its partner's mirror image. */
  private static final double MOST_ASYMMETRY = 0.2;

  /** What a mirror between left and right does to linear and to angular momentum. */
  private static final double[] MIRROR = {1, -1, 1, -1, 1, -1};

  /** Finds them by the momentum that each gives the standing body, whatever their names. */
  static List<Swing> find(Body body) {
    int[] candidates =
        IntStream.range(JOINTS, body.terms.size())
            .filter(
                i -> body.roles.isDriven(i) && !body.isInLeg(i) && isSagittal(momentum(body, i)))
            .toArray();
    List<Swing> swings = new ArrayList<>();
    for (int joint : candidates) {
      double[] image = MathArrays.ebeMultiply(MIRROR, momentum(body, joint));
      double nearest = MOST_ASYMMETRY * MathArrays.safeNorm(image);
      List<Swing> best = List.of();
      for (int other : candidates) {
        for (int sign : new int[] {1, -1}) {
          double gap = MathArrays.distance(image, MathArrays.scale(sign, momentum(body, other)));
          if (gap < nearest) {
            nearest = gap;
            best = List.of(new Swing(joint, other, sign));
          }
        }
      }
      swings.addAll(best);
    }
    return swings.stream()
        .filter(
            each ->
                swings.stream()
                    .anyMatch(
                        other ->
                            other.coordinate == each.partner && other.partner == each.coordinate))
        .toList();
  }

  private static boolean isSagittal(double[] momentum) {
    double size = Math.hypot(momentum[0], momentum[2]);
    return size > LEAST_MOMENTUM && Math.abs(momentum[1]) < MOST_SIDEWAYS * size;
  }

  /** A joint's column of the centroidal momentum matrix, without units. */
  private static double[] momentum(Body body, int joint) {
    double height = body.pendulum.height;
    return IntStream.range(0, MIRROR.length)
        .mapToDouble(row -> body.terms.momentum().jacobian(row, joint) / (row < 3 ? 1 : height))
        .map(entry -> entry / (body.pendulum.mass() * height))
        .toArray();
  }
}
