package gaitsmith.codegen.internal.check;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.WalkingModel;
import java.util.Optional;
import java.util.Random;

/** Checks that exchanging the legs exchanges the feet and leaves the dynamics as it was. */
public final class SwapCheck {
  /** Real robots' legs differ a little. Past these, the swap is taken to be a mistake. */
  private static final double FOOT_METRES = 2e-3;

  private static final double MASS_SHARE = 0.02;
  private static final double ROUNDING = 1e-9;

  private static final int POSES = 5;

  private SwapCheck() {}

  /** Records what it finds. A walker without feet has no swap to check. */
  public static void run(Description description, WalkingModel model, Problems problems) {
    Optional<Walker.Feet> feet = description.walker().flatMap(Walker::feet);
    if (feet.isEmpty()) {
      return;
    }
    int size = model.coordinates().size();
    Random random = new Random(1);
    double footError = 0;
    double massError = 0;
    for (int trial = 0; trial < POSES; trial++) {
      double[] q = random.doubles(size, -0.8, 0.8).toArray();
      double[] a = random.doubles(size, -10, 10).toArray();
      footError = Math.max(footError, footError(model, q));
      massError = Math.max(massError, forceError(model, q, a));
    }
    String finding =
        footError > ROUNDING
            ? format(
                "it leaves the new stance foot up to %.3g m from where the swing foot was",
                footError)
            : format("it changes the joints' forces by up to %.2g%%", 100 * massError);
    if (footError > FOOT_METRES || massError > MASS_SHARE) {
      problems.error(
          feet.get().where(),
          "the leg swap is no symmetry: "
              + finding
              + "; check 'swap', its signs, and both legs. Without 'swap', only left_NAME and right_NAME are exchanged");
    } else if (footError > ROUNDING || massError > ROUNDING) {
      problems.warn(
          feet.get().where(),
          "the legs differ slightly, and the swap treats them as alike: " + finding);
    }
  }

  /** How far the new stance foot is from where the swing foot was, in metres. */
  private static double footError(WalkingModel model, double[] q) {
    double[] before = landmarks(model, q);
    double[] after = landmarks(model, swapped(model, q));
    return Math.abs(after[Landmarks.STANCE_X] - before[Landmarks.SWING_X]);
  }

  /** The largest relative difference between swapping the forces and swapping the motion. */
  private static double forceError(WalkingModel model, double[] q, double[] a) {
    double[] expected = swapped(model, forces(model, q, a));
    double[] found = forces(model, swapped(model, q), swapped(model, a));
    double smallForce = Vectors.maxAbs(expected) / 10;
    double error = 0;
    for (int i = 0; i < q.length; i++) {
      double difference = Math.abs(found[i] - expected[i]);
      error = Math.max(error, difference / (Math.abs(expected[i]) + smallForce));
    }
    return error;
  }

  private static double[] swapped(WalkingModel model, double[] values) {
    double[] swapped = new double[values.length];
    model.swapLegs(values, swapped);
    return swapped;
  }

  private static double[] forces(WalkingModel model, double[] q, double[] a) {
    double[] tau = new double[q.length];
    model.inverseDynamics(q, new double[q.length], a, tau);
    return tau;
  }

  private static double[] landmarks(WalkingModel model, double[] q) {
    double[] landmarks = new double[Landmarks.COUNT];
    model.landmarks(q, new double[q.length], landmarks);
    return landmarks;
  }
}
