package gaitsmith.runtime.orders;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.Capsule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The distances between capsules that the upper body's joints can bring together: each limb's from
 * the body's, and from another limb's. The body is the thickest capsule, and all that only the
 * waist or the legs move. Allocates nothing after construction.
 */
final class Clearances {
  /** A capsule in the pose of the terms. */
  private static final class Placed {
    final Capsule capsule;
    final FrameRows frame;
    final double[] start = new double[3];
    final double[] span = new double[3];

    /** From the frame's origin to the point of the axis that is nearest the other capsule. */
    final double[] arm = new double[3];

    Placed(Capsule capsule, WholeBodyTerms terms) {
      this.capsule = capsule;
      frame = terms.frame(capsule.frame());
    }

    void update() {
      for (int axis = 0; axis < 3; axis++) {
        start[axis] = frame.value(axis);
        span[axis] = 0;
        for (int k = 0; k < 3; k++) {
          double from = capsule.from().get(k);
          start[axis] += frame.rotation(axis, k) * from;
          span[axis] += frame.rotation(axis, k) * (capsule.to().get(k) - from);
        }
      }
    }

    /** How far along the axis, from 0 to 1, it is nearest to a point of another's. */
    double nearest(Placed other, double along) {
      double ahead = 0;
      for (int axis = 0; axis < 3; axis++) {
        ahead += span[axis] * (other.start[axis] + along * other.span[axis] - start[axis]);
      }
      return ahead > 0 ? Math.min(1, ahead / Vectors.dot(span, span)) : 0;
    }

    /** How fast a coordinate moves the point at the arm, in some direction. */
    double jacobian(double[] direction, int coordinate) {
      double sum = 0;
      for (int axis = 0; axis < 3; axis++) {
        sum +=
            direction[axis] * frame.jacobian(axis, coordinate)
                + Vectors.cross(axis, arm, direction)
                    * frame.jacobian(FrameRows.ANGULAR + axis, coordinate);
      }
      return sum;
    }
  }

  /** The least that two axes may be apart. */
  private record Pair(Placed one, Placed other, double least) {}

  /** Capsules are fatter than their links. Two that meet at rest may come this share nearer. */
  private static final double AT_REST = 0.95;

  private final List<Pair> pairs = new ArrayList<>();
  private final double[] normal = new double[3];

  /**
   * Takes terms in the standing pose.
   *
   * @param joints the upper body's coordinates, from the base outwards
   * @param margin the gap to keep, in metres
   */
  Clearances(List<Capsule> shapes, WholeBodyTerms terms, int[] joints, double margin) {
    List<Placed> whole = shapes.stream().map(shape -> new Placed(shape, terms)).toList();
    for (int a = 0; a < whole.size(); a++) {
      for (int b = 0; b < a; b++) {
        boolean thinner = whole.get(a).capsule.radius() < whole.get(b).capsule.radius();
        Placed thin = whole.get(thinner ? a : b);
        Placed thick = whole.get(thinner ? b : a);
        // One whose axis is inside the other, as a head's may be, is built to fit there.
        if (limb(thin, whole, joints) != limb(thick, whole, joints)
            && distance(thin, thick) > thick.capsule.radius()
            && !add(thin, thick, margin)) {
          // An arm that is near at the shoulder must not come as near at the elbow.
          for (List<Double> end : List.of(thin.capsule.from(), thin.capsule.to())) {
            Capsule ball = new Capsule(thin.capsule.frame(), end, end, thin.capsule.radius());
            add(new Placed(ball, terms), thick, margin);
          }
        }
      }
    }
  }

  /** Adds a pair, and returns whether it has the whole margin at rest. */
  private boolean add(Placed one, Placed other, double margin) {
    double wanted = one.capsule.radius() + other.capsule.radius() + margin;
    double atRest = AT_REST * distance(one, other);
    pairs.add(new Pair(one, other, Math.min(wanted, atRest)));
    return wanted <= atRest;
  }

  /** The first joint that moves a capsule and not the body; negative for a part of the body. */
  private static int limb(Placed part, List<Placed> all, int[] joints) {
    Placed body =
        all.stream().max(Comparator.comparingDouble(each -> each.capsule.radius())).orElseThrow();
    return Arrays.stream(joints)
        .filter(joint -> part.frame.isMovedBy(joint) && !body.frame.isMovedBy(joint))
        .findFirst()
        .orElse(-1);
  }

  int size() {
    return pairs.size();
  }

  /** How much nearer a pair may come, in metres. It readies {@link #jacobian} for that pair. */
  double room(int pair) {
    return distance(pairs.get(pair).one, pairs.get(pair).other) - pairs.get(pair).least;
  }

  /** How fast a coordinate adds to the room that was last asked for. */
  double jacobian(int pair, int coordinate) {
    return pairs.get(pair).one.jacobian(normal, coordinate)
        - pairs.get(pair).other.jacobian(normal, coordinate);
  }

  /** Between two axes: the nearest points of their lines, each then brought onto its segment. */
  private double distance(Placed one, Placed other) {
    one.update();
    other.update();
    double own = Vectors.dot(one.span, one.span);
    double others = Vectors.dot(other.span, other.span);
    double shared = Vectors.dot(one.span, other.span);
    double ahead = 0;
    for (int axis = 0; axis < 3; axis++) {
      ahead +=
          (other.start[axis] - one.start[axis])
              * (others * one.span[axis] - shared * other.span[axis]);
    }
    double skew = own * others - shared * shared;
    double second = other.nearest(one, skew > 0 ? Vectors.clamp(ahead / skew, 0, 1) : 0);
    double first = one.nearest(other, second);
    for (int axis = 0; axis < 3; axis++) {
      double here = one.start[axis] + first * one.span[axis];
      double there = other.start[axis] + second * other.span[axis];
      one.arm[axis] = here - one.frame.value(axis);
      other.arm[axis] = there - other.frame.value(axis);
      normal[axis] = here - there;
    }
    double distance = Math.sqrt(Vectors.dot(normal, normal));
    for (int axis = 0; axis < 3 && distance > 0; axis++) {
      normal[axis] /= distance;
    }
    return distance;
  }
}
