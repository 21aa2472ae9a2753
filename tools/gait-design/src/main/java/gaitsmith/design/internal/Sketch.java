package gaitsmith.design.internal;

import static gaitsmith.design.internal.Biped.BASE_X;
import static gaitsmith.design.internal.Biped.BASE_Z;

import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.StanceTerms;
import java.util.Arrays;
import java.util.Random;

/**
 * A first step drawn from kinematics alone: the body vaults upright over a slightly bent leg, and
 * the swing foot follows a low arc. It ignores the dynamics.
 */
final class Sketch implements Draft.Source {
  /** The share of its height by which the robot crouches. */
  private static final double CROUCH = 0.03;

  /** The swing foot's greatest height, as a share of the robot's. */
  private static final double LIFT = 0.04;

  private static final int DEGREE = 4;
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
    place(q, 0, 0, 0, residuals);
    residuals.minimise(10 * q[BASE_X] / biped.height);
    residuals.minimise(10 * ((q[BASE_Z] - biped.standing[BASE_Z]) / biped.height + CROUCH));
    for (int i = BASE_Z + 1; i < q.length; i++) {
      residuals.minimise(0.05 * (q[i] - biped.standing[i]));
    }
  }

  /** A step at a steady pace, with the least slip that its slides may have. */
  @Override
  public Draft draw(Grid grid, Plan plan) {
    double[][] poses = new double[grid.points][];
    for (int k = 0; k < poses.length; k++) {
      double s = grid.progress[k];
      Program posing = (q, residuals) -> stepping(q, s, plan.length(), residuals);
      poses[k] = Optimiser.minimise(posing, k == 0 ? crouch : poses[k - 1]).x();
    }
    double[] paces = new double[grid.points];
    Arrays.fill(paces, 1);
    double[] slips = new double[grid.points];
    Arrays.setAll(slips, k -> Slides.SLOWEST * Slides.profile(grid.mode(k), grid.share(k)));
    return new Draft(poses, paces, slips, DEGREE);
  }

  private void stepping(double[] q, double s, double length, Residuals residuals) {
    double swing = length * (2 * s - 1 - Math.cos(Math.PI * s)) / 2;
    double highest = Math.max(LIFT * biped.height, biped.goal(GaitGoal.LIFT, 0));
    double lift = biped.layout.ignoresScuffing() ? 0 : highest * 4 * s * (1 - s);
    place(q, swing, lift, biped.goal(GaitGoal.TORSO_PITCH, 0), residuals);
    double ahead = length * (s - 0.5);
    double plumb = -biped.height * Math.tan(biped.setup.terrain().slope());
    double drop = q[BASE_X] * q[BASE_X] / (2 * biped.height);
    residuals.minimise(10 * (centreOfMass(q) - ahead - plumb) / biped.height);
    residuals.minimise(10 * (q[BASE_Z] - crouch[BASE_Z] + drop) / biped.height);
    for (int i = BASE_Z + 1; i < q.length; i++) {
      residuals.minimise(0.1 * (q[i] - crouch[i]));
    }
  }

  /** Asks for both feet's places, the base's pitch, and the joint limits. */
  private void place(double[] q, double swing, double lift, double pitch, Residuals residuals) {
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
      residuals.minimise(10 * (q[biped.basePitch] - pitch));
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
}
