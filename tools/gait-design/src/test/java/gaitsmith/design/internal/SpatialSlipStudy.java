package gaitsmith.design.internal;

import gaitsmith.modeler.text.Node;
import gaitsmith.models.Scout;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.Gait;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Asks whether a designed slip b beats a sticking gait on a slippery floor. It prints a table for
 * docs/gait-design.md, and is not part of the build.
 */
class SpatialSlipStudy {
  private static final int COEFFICIENTS = 8;

  /** In m/s: a foot that is slower than this counts as stuck. */
  private static final double CREEP = 0.005;

  /**
   * A step whose stance foot slides at b, a Bézier along x and one along y. Seen from that foot it
   * is a plain step under a changing gravity. Both feet stick while both are down.
   */
  private static final class Sliding extends SpatialProgram {
    private final SpatialBiped biped;
    private final double friction;
    private final double meanSlip;
    private final double leastSlip;
    private final int first;

    /** Takes b's mean along x over a step, and the least mean of ‖b‖ on one foot, in m/s. */
    Sliding(SpatialBiped biped, double speed, double friction, double meanSlip, double leastSlip) {
      super(biped, speed - meanSlip, friction / SpatialMargins.FRICTION_SHARE);
      this.biped = biped;
      this.friction = friction;
      this.meanSlip = meanSlip;
      this.leastSlip = leastSlip;
      first = step(new double[0]).size;
    }

    /** It slides as the floor's force would have it: forward, then back, and always outward. */
    double[] start() {
      double[] x = new double[first + 2 * COEFFICIENTS];
      for (int i = 0; i < COEFFICIENTS; i++) {
        x[first + i] = 10 * (meanSlip + leastSlip * Math.signum(COEFFICIENTS / 2.0 - 0.5 - i));
        x[first + COEFFICIENTS + i] = 5 * leastSlip;
      }
      return x;
    }

    private Bezier slip(double[] x, int axis) {
      double[] points = new double[COEFFICIENTS + 2];
      for (int i = 0; i < COEFFICIENTS; i++) {
        points[i + 1] = x[first + axis * COEFFICIENTS + i] / 10;
      }
      return Bezier.of(points);
    }

    @Override
    double[][] inputs(double[] x) {
      double[][] inputs = super.inputs(x);
      Gait single = step(x).single;
      double seconds = single.phaseEnd() - single.phaseStart();
      Gait slips = new Gait(0, seconds, Map.of("x", slip(x, 0), "y", slip(x, 1)));
      Curves curves = new Curves(List.of("x", "y"), slips);
      for (int k = 0; k < inputs.length; k++) {
        double[] b = new double[2 * Curves.ORDERS];
        if (!nodes.get(k).onBoth()) {
          curves.evaluate(nodes.get(k).place() * seconds, b);
        }
        inputs[k] = Arrays.copyOf(inputs[k], inputs[k].length + b.length);
        System.arraycopy(b, 0, inputs[k], inputs[k].length - b.length, b.length);
      }
      return inputs;
    }

    private static double slip(double[] input, int axis, int order) {
      return input[input.length - (2 - axis) * Curves.ORDERS + order];
    }

    @Override
    boolean moveTo(Node node, double[] input) {
      boolean reached = super.moveTo(node, input);
      if (!node.onBoth()) {
        motion.acceleration[0] += slip(input, 0, 1);
        motion.acceleration[1] += slip(input, 1, 1);
        loads.update(0, 0);
      }
      return reached;
    }

    /**
     * Coulomb's law: of the forces in the cone, a sliding foot has the one that opposes it most.
     */
    @Override
    void addNode(Node node, double[] input, Residuals residuals) {
      super.addNode(node, input, residuals);
      double[] force = loads.force;
      double speed = Math.hypot(slip(input, 0, 0), slip(input, 1, 0));
      double lost = -force[0] * slip(input, 0, 0) - force[1] * slip(input, 1, 0);
      double least = 0.95 * friction * force[2] * (speed - CREEP);
      residuals.requirePositive("Coulomb's law", 10 * (lost - least) / (friction * biped.weight));
    }

    @Override
    void addStep(double[] x, Residuals residuals) {
      super.addStep(x, residuals);
      Gait single = step(x).single;
      double mean = slip(x, 0).coefficients().stream().mapToDouble(b -> b).average().orElseThrow();
      double share = 1 - single.phaseStart() / single.phaseEnd();
      residuals.requireZero("the mean slip", 10 * (share * mean - meanSlip));
      double slid =
          nodes.stream()
              .filter(node -> !node.onBoth())
              .mapToDouble(
                  node ->
                      node.weight()
                          * Math.hypot(
                              slip(x, 0).value(node.place()), slip(x, 1).value(node.place())))
              .sum();
      residuals.requirePositive("the least slip", 10 * (slid - leastSlip));
    }
  }

  /** The mean cost: 100 effort², 10 times the work in both directions, and the small prices. */
  private static String cost(Optimiser.Solution solution) {
    return solution.feasible()
        ? String.format(Locale.ROOT, "%.2f", 2 * solution.residuals().cost())
        : "none";
  }

  @Test
  void slidingAgainstSticking() {
    SpatialBiped biped = new SpatialBiped(new Scout(), Scout.setup());
    System.out.println("| m/s | μ | Sticking | Sliding to and fro | Sliding on | Sliding back |");
    for (double speed : new double[] {0.5, 1}) {
      for (double friction : new double[] {0.2, 0.1, 0.05, 0.02}) {
        SpatialProgram sticking =
            new SpatialProgram(biped, speed, friction / SpatialMargins.FRICTION_SHARE);
        int size = sticking.step(new double[0]).size;
        Optimiser.Solution stuck = Optimiser.minimise(sticking, new double[size]);
        StringBuilder row = new StringBuilder();
        for (double mean : new double[] {0, 0.05, -0.05}) {
          Sliding sliding = new Sliding(biped, speed, friction, mean, 0.05);
          Optimiser.Solution slid = Optimiser.minimise(sliding, sliding.start());
          row.append(" | ").append(cost(slid));
          if (slid.feasible() && !stuck.feasible()) {
            // The search is local, so sticking gets the same chance.
            stuck = Optimiser.refine(sticking, Arrays.copyOf(slid.x(), size));
          }
        }
        System.out.println("| " + speed + " | " + friction + " | " + cost(stuck) + row + " |");
      }
    }
  }
}
