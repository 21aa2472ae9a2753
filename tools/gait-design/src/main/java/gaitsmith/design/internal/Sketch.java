package gaitsmith.design.internal;

import static gaitsmith.design.internal.Biped.BASE_X;
import static gaitsmith.design.internal.Biped.BASE_Z;

import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.StanceTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A first step drawn from kinematics alone: the body vaults upright over a slightly bent leg, and
 * the swing foot follows a low arc. It ignores the dynamics.
 */
final class Sketch {
  /** The share of its height by which the robot crouches. */
  private static final double CROUCH = 0.03;

  /** The swing foot's greatest height, as a share of the robot's. */
  private static final double LIFT = 0.04;

  private static final int TRIES = 8;

  private final Biped biped;
  private final double[] still;
  private final double[] crouch;

  Sketch(Biped biped) {
    this.biped = biped;
    still = new double[biped.size];
    crouch = findCrouch();
  }

  /** The robot standing on both feet with its knees bent. */
  double[] crouch() {
    return crouch.clone();
  }

  /** A straight leg can fold either way. Of those that the limits allow, knees point forward. */
  private double[] findCrouch() {
    Random random = new Random(1);
    double[] best = biped.standing;
    double bestScore = Double.POSITIVE_INFINITY;
    double[] bend = new double[biped.size];
    for (int i = 0; i < TRIES; i++) {
      boolean mirrored = i % 2 == 1;
      Arrays.setAll(bend, j -> mirrored ? -bend[j] : j <= BASE_Z ? 0 : 0.2 * random.nextGaussian());
      double[] start = new double[biped.size];
      biped.model.swapLegs(bend, start);
      Arrays.setAll(start, j -> biped.standing[j] + (start[j] + bend[j]) / 2);
      Optimiser.Solution found = Optimiser.minimise(this::crouching, start);
      double score = found.residuals().cost() - 1e-3 * centreOfMass(found.x()) / biped.height;
      if (score < bestScore) {
        bestScore = score;
        best = found.x();
      }
    }
    return best;
  }

  private void crouching(double[] q, Residuals residuals) {
    place(q, 0, 0, residuals);
    residuals.minimise(10 * q[BASE_X] / biped.height);
    residuals.minimise(10 * ((q[BASE_Z] - biped.standing[BASE_Z]) / biped.height + CROUCH));
    for (int i = BASE_Z + 1; i < q.length; i++) {
      residuals.minimise(0.05 * (q[i] - biped.standing[i]));
    }
  }

  /** The poses at rising values of s, for a step of the given length. */
  double[][] poses(double[] progress, double length) {
    double[][] poses = new double[progress.length][];
    for (int k = 0; k < poses.length; k++) {
      double s = progress[k];
      Program posing = (q, residuals) -> stepping(q, s, length, residuals);
      poses[k] = Optimiser.minimise(posing, k == 0 ? crouch : poses[k - 1]).x();
    }
    return poses;
  }

  private void stepping(double[] q, double s, double length, Residuals residuals) {
    double swing = length * (2 * s - 1 - Math.cos(Math.PI * s)) / 2;
    double lift = biped.layout.ignoresScuffing() ? 0 : LIFT * biped.height * 4 * s * (1 - s);
    place(q, swing, lift, residuals);
    double ahead = length * (s - 0.5);
    double plumb = -biped.height * Math.tan(biped.setup.terrain().slope());
    double drop = q[BASE_X] * q[BASE_X] / (2 * biped.height);
    residuals.minimise(10 * (centreOfMass(q) - ahead - plumb) / biped.height);
    residuals.minimise(10 * (q[BASE_Z] - crouch[BASE_Z] + drop) / biped.height);
    for (int i = BASE_Z + 1; i < q.length; i++) {
      residuals.minimise(0.1 * (q[i] - crouch[i]));
    }
  }

  /** Asks for both feet's places, an upright base, and the joint limits. */
  private void place(double[] q, double swing, double lift, Residuals residuals) {
    double weight = 30 / biped.height;
    StanceTerms terms = biped.terms(q, still);
    for (int row = 0; row < biped.layout.contactRows(); row++) {
      residuals.minimise(weight * terms.value[row]);
    }
    double[] landmarks = biped.landmarks(q, still);
    residuals.minimise(weight * (landmarks[Landmarks.SWING_X] - swing));
    residuals.minimise(weight * (landmarks[Landmarks.HEEL_HEIGHT] - lift));
    residuals.minimise(weight * (landmarks[Landmarks.TOE_HEIGHT] - lift));
    if (biped.basePitch >= 0) {
      residuals.minimise(10 * q[biped.basePitch]);
    }
    for (int i = 0; i < q.length; i++) {
      Range range = biped.ranges.get(i);
      residuals.minimise(
          10 * (Math.min(0, q[i] - range.lower()) + Math.max(0, q[i] - range.upper())));
    }
  }

  private double centreOfMass(double[] q) {
    double[] centre = new double[3];
    biped.model.centreOfMass(q, centre);
    return centre[0];
  }

  /**
   * The limits, with one added for a knee that has none: it may not fold backwards. The knee is the
   * joint that shortens the leg most in the crouch, and not at all when standing.
   */
  List<Range> rangesWithKnees() {
    List<Range> ranges = new ArrayList<>(biped.ranges);
    int knee =
        IntStream.range(BASE_Z + 1, biped.size)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(biped.footRise(crouch, i))))
            .orElseThrow();
    double folding = Math.abs(biped.footRise(crouch, knee));
    if (folding < CROUCH * biped.height
        || Math.abs(biped.footRise(biped.standing, knee)) > folding / 4) {
      return ranges;
    }
    double[] stance = new double[biped.size];
    double[] swing = new double[biped.size];
    stance[knee] = crouch[knee];
    biped.model.swapLegs(stance, swing);
    for (int i = 0; i < biped.size; i++) {
      double bend = stance[i] + swing[i];
      if (bend != 0 && !biped.setup.jointLimits().containsKey(biped.model.coordinates().get(i))) {
        ranges.set(i, bend > 0 ? new Range(0, Math.PI) : new Range(-Math.PI, 0));
      }
    }
    return ranges;
  }
}
