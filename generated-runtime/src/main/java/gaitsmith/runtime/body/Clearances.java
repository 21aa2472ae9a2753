package gaitsmith.runtime.body;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.Capsule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The distances between capsules that the joints can bring together: each limb's from another's,
 * and an arm's from the body's. The body is the thickest capsule, and all that only the waist
 * moves. A hip's range keeps its leg out of that. Allocates nothing after construction.
 */
public final class Clearances {
  /** The least that two axes may be apart. */
  private record Pair(PlacedCapsule one, PlacedCapsule other, double least) {}

  /** Capsules are fatter than their links. Two that meet at rest may come this share nearer. */
  private static final double AT_REST = 0.95;

  /** Legs pass side by side, and so may come to this share of their radii: nearly to touching. */
  private static final double BETWEEN_LEGS = 1.05 * PlacedCapsule.SOLID;

  private static final int BODY = -1;

  private final Pair[] pairs;
  private final PlacedCapsule[] placed;

  /**
   * Takes terms in the standing pose.
   *
   * @param margin the gap to keep, in metres
   * @param betweenLegs whether to have the pairs that no arm is in
   */
  public Clearances(
      List<Capsule> shapes, WholeBodyTerms terms, Body body, double margin, boolean betweenLegs) {
    List<PlacedCapsule> parts =
        shapes.stream().map(each -> new PlacedCapsule(each, terms)).toList();
    int[] limbs = parts.stream().mapToInt(part -> limb(part, parts, terms.size())).toArray();
    List<Pair> found = new ArrayList<>();
    for (int a = 0; a < parts.size(); a++) {
      for (int b = 0; b < a; b++) {
        boolean arm = isArm(limbs[a], body) || isArm(limbs[b], body);
        boolean legs = limbs[a] != BODY && limbs[b] != BODY;
        if (limbs[a] != limbs[b] && (arm || (legs && betweenLegs))) {
          boolean thinner = parts.get(a).capsule.radius() < parts.get(b).capsule.radius();
          PlacedCapsule thin = parts.get(thinner ? a : b);
          PlacedCapsule thick = parts.get(thinner ? b : a);
          double touching =
              (arm ? 1 : BETWEEN_LEGS) * (thin.capsule.radius() + thick.capsule.radius());
          found.addAll(pairs(thin, thick, terms, touching + margin));
        }
      }
    }
    pairs = found.toArray(Pair[]::new);
    placed =
        found.stream()
            .flatMap(pair -> Stream.of(pair.one, pair.other))
            .distinct()
            .toArray(PlacedCapsule[]::new);
  }

  /** The first joint that moves a capsule and not the body. */
  private static int limb(PlacedCapsule part, List<PlacedCapsule> all, int coordinates) {
    PlacedCapsule body =
        all.stream().max(Comparator.comparingDouble(each -> each.capsule.radius())).orElseThrow();
    return IntStream.range(JOINTS, coordinates)
        .filter(joint -> part.frame.isMovedBy(joint) && !body.frame.isMovedBy(joint))
        .findFirst()
        .orElse(BODY);
  }

  private static boolean isArm(int limb, Body body) {
    return limb != BODY && !body.isUnderneath(limb);
  }

  private static List<Pair> pairs(
      PlacedCapsule thin, PlacedCapsule thick, WholeBodyTerms terms, double wanted) {
    // One whose axis is inside the other, as a head's may be, is built to fit there.
    if (distance(thin, thick) <= thick.capsule.radius()) {
      return List.of();
    }

    List<PlacedCapsule> kept = new ArrayList<>(List.of(thin));
    if (AT_REST * distance(thin, thick) < wanted) {
      // An arm that is near at the shoulder must not come as near at the elbow.
      for (List<Double> end : List.of(thin.capsule.from(), thin.capsule.to())) {
        Capsule ball = new Capsule(thin.capsule.frame(), end, end, thin.capsule.radius());
        kept.add(new PlacedCapsule(ball, terms));
      }
    }
    return kept.stream()
        .map(part -> new Pair(part, thick, Math.min(wanted, AT_REST * distance(part, thick))))
        .toList();
  }

  private static double distance(PlacedCapsule one, PlacedCapsule other) {
    one.update();
    other.update();
    return one.distance(other);
  }

  public int size() {
    return pairs.length;
  }

  /** Follows the terms, after each evaluation of their frames. */
  public void update() {
    for (PlacedCapsule part : placed) {
      part.update();
    }
  }

  /** False if a pair cannot coast to within a margin in some time. Much quicker than the rest. */
  public boolean mayMeet(int pair, double margin, double seconds) {
    return pairs[pair].one.mayComeWithin(pairs[pair].least + margin, pairs[pair].other, seconds);
  }

  /** How much nearer a pair may come, in metres. It readies the next methods for that pair. */
  public double room(int pair) {
    return pairs[pair].one.distance(pairs[pair].other) - pairs[pair].least;
  }

  /** How fast the room that was last asked for grows. */
  public double rate(int pair) {
    PlacedCapsule one = pairs[pair].one;
    PlacedCapsule other = pairs[pair].other;
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      sum += one.away[axis] * (one.nearest.velocity(axis) - other.nearest.velocity(axis));
    }
    return sum;
  }

  /** Its J̇ v, with the nearest points and the line between them taken as fixed. */
  public double bias(int pair) {
    PlacedCapsule one = pairs[pair].one;
    PlacedCapsule other = pairs[pair].other;
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      sum += one.away[axis] * (one.nearest.bias(axis) - other.nearest.bias(axis));
    }
    return sum;
  }

  /** Fills in its row of J, by coordinate. */
  public void jacobian(int pair, double[] row) {
    PlacedCapsule one = pairs[pair].one;
    Arrays.fill(row, 0);
    for (int axis = 0; axis < 3; axis++) {
      one.nearest.addJacobianRow(axis, one.away[axis], row, 0);
      pairs[pair].other.nearest.addJacobianRow(axis, -one.away[axis], row, 0);
    }
  }
}
