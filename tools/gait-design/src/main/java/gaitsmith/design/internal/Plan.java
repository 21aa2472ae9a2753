package gaitsmith.design.internal;

import java.util.List;

/**
 * What one attempt at a gait starts from and keeps to.
 *
 * @param length the sketch's step length in metres
 * @param shortest the least step length allowed
 * @param longest the greatest
 * @param braking the least share of the forward momentum that the impact takes. An impact takes
 *     more from a faster step, which is what steadies the speed of an underactuated walker.
 */
record Plan(double length, double shortest, double longest, double braking) {
  /**
   * The first plan leaves the most freedom. The others ask for a firmer impact, and pin the step to
   * shorter and longer lengths, where other local minima lie.
   */
  static List<Plan> inOrder(Biped biped, double speed) {
    // People's steps grow about as the square root of the speed.
    double natural = 1.05 * Math.sqrt(speed / Math.sqrt(biped.gravity * biped.height));
    double length = biped.height * Math.min(0.8, Math.max(0.2, natural));
    return List.of(
        new Plan(length, 0.6 * length, 1.6 * length, 0),
        new Plan(0.8 * length, 0.5 * length, length, 0.03),
        new Plan(1.2 * length, 1.1 * length, 1.6 * length, 0.06),
        new Plan(0.6 * length, 0.3 * length, 0.7 * length, 0),
        new Plan(length, 0.6 * length, 1.2 * length, 0.1));
  }
}
