package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.body.PlacedCapsule;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.Capsule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Watches for links that go into each other, by their capsules. It only tells, and no force keeps
 * them apart: a capsule is too rough a shape to push with. The soles' shapes are exact, so {@link
 * FeetCollision} does push. Looking allocates nothing.
 */
final class SelfContact {

  /** Seconds between looks, in which a hand at 3 m/s moves by about its own radius. */
  private static final double PERIOD = 0.01;

  private static final class Pair {
    final PlacedCapsule one;
    final PlacedCapsule other;
    final double radii;

    /** They meet within this. Capsules that overlap at the start are fatter there than usual. */
    final double meeting;

    double first = Double.POSITIVE_INFINITY;
    double depth;

    Pair(PlacedCapsule one, PlacedCapsule other) {
      this.one = one;
      this.other = other;
      radii = one.capsule.radius() + other.capsule.radius();
      meeting = PlacedCapsule.SOLID * Math.min(radii, one.distance(other));
    }

    boolean isWithin(double distance) {
      return one.distance(other) < distance;
    }
  }

  private final WholeBodyModel model;
  private final WholeBodyTerms terms;
  private final PlacedCapsule[] capsules;
  private final Pair[] pairs;
  private double nextLook;

  /** Links that meet at the start are built to fit, as those of one joint are, and are left out. */
  SelfContact(WholeBodyModel model, List<Capsule> shapes, RobotState start) {
    this.model = model;
    terms = new WholeBodyTerms(model);
    capsules =
        shapes.stream().map(shape -> new PlacedCapsule(shape, terms)).toArray(PlacedCapsule[]::new);
    place(start);
    List<Pair> all = new ArrayList<>();
    for (int a = 0; a < capsules.length; a++) {
      for (int b = a + 1; b < capsules.length; b++) {
        all.add(new Pair(capsules[a], capsules[b]));
      }
    }
    pairs =
        all.stream()
            .filter(pair -> !pair.isWithin(PlacedCapsule.SOLID * pair.radii))
            .toArray(Pair[]::new);
  }

  private void place(RobotState state) {
    model.evaluateFrames(state, terms);
    for (PlacedCapsule capsule : capsules) {
      capsule.update();
    }
  }

  /** Takes each tick's true state. */
  void update(double time, RobotState state) {
    if (time < nextLook || pairs.length == 0) {
      return;
    }
    nextLook += PERIOD;
    place(state);
    for (Pair pair : pairs) {
      if (pair.isWithin(pair.meeting)) {
        pair.first = Math.min(pair.first, time);
        pair.depth = Math.max(pair.depth, pair.radii - pair.one.distance(pair.other));
      }
    }
  }

  /** So far, the earliest first. */
  List<Collision> collisions() {
    return Arrays.stream(pairs)
        .filter(pair -> pair.depth > 0)
        .map(
            pair ->
                new Collision(
                    pair.one.capsule.frame(), pair.other.capsule.frame(), pair.first, pair.depth))
        .sorted(Comparator.comparingDouble(Collision::time))
        .toList();
  }
}
