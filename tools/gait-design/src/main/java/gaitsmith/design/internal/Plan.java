package gaitsmith.design.internal;

import static gaitsmith.runtime.contact.ContactMode.CREEPING;
import static gaitsmith.runtime.contact.ContactMode.SLIDING_BACKWARD;
import static gaitsmith.runtime.contact.ContactMode.SLIDING_FORWARD;
import static gaitsmith.runtime.contact.ContactMode.STUCK;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.sim.Step;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What one attempt at a gait starts from and keeps to.
 *
 * @param length the sketch's step length in metres
 * @param shortest the least step length allowed
 * @param longest the greatest
 * @param braking the least share of the forward momentum that the impact takes. An impact takes
 *     more from a faster step, which is what steadies the speed of an underactuated walker.
 * @param modes the contact modes that the stance foot goes through
 */
record Plan(
    double length, double shortest, double longest, double braking, List<ContactMode> modes) {
  /**
   * The plans with one contact mode, in order. The first leaves the most freedom. The others ask
   * for a firmer impact, and pin the step to shorter and longer lengths, where other local minima
   * lie.
   */
  static List<Plan> steady(Biped biped, double speed) {
    double length = naturalLength(biped, speed);
    List<ContactMode> modes = List.of(biped.creeps() ? CREEPING : STUCK);
    return List.of(
        new Plan(length, 0.6 * length, 1.6 * length, 0, modes),
        new Plan(0.8 * length, 0.5 * length, length, 0.03, modes),
        new Plan(1.2 * length, 1.1 * length, 1.6 * length, 0.06, modes),
        new Plan(0.6 * length, 0.3 * length, 0.7 * length, 0, modes),
        new Plan(length, 0.6 * length, 1.2 * length, 0.1, modes));
  }

  /**
   * The plans in which the foot lands sliding and then sticks, in order. In some it breaks loose
   * again as it pushes off. There are none unless the floor has both modes.
   */
  static List<Plan> sliding(Biped biped, double speed) {
    if (!(biped.floor().sticks() && biped.floor().slides())) {
      return List.of();
    }
    double length = naturalLength(biped, speed);
    List<ContactMode> once = List.of(SLIDING_FORWARD, STUCK);
    List<ContactMode> twice = List.of(SLIDING_FORWARD, STUCK, SLIDING_BACKWARD);
    return List.of(
        new Plan(length, 0.6 * length, 1.6 * length, 0, once),
        new Plan(length, 0.6 * length, 1.6 * length, 0, twice),
        new Plan(0.6 * length, 0.3 * length, 0.7 * length, 0, once),
        new Plan(0.6 * length, 0.3 * length, 0.7 * length, 0, twice));
  }

  /** The plan that starts from a step of this length, at another speed. */
  static Plan near(Biped biped, double speed, Step step) {
    double length = step.length();
    return new Plan(length, 0.5 * length, 2 * length, 0, steady(biped, speed).get(0).modes());
  }

  /** This plan, about the step length that the goals set or allow. */
  Plan suitedToGoals(Biped biped, double speed) {
    OptionalDouble wanted = Goals.stepLength(biped, speed);
    if (wanted.isPresent()) {
      return new Plan(wanted.getAsDouble(), 0, 2 * wanted.getAsDouble(), braking, modes);
    }
    double scale = Math.min(1, biped.goal(GaitGoal.LONGEST_STEP, length) / length);
    return new Plan(scale * length, scale * shortest, scale * longest, braking, modes);
  }

  /** People's steps grow about as the square root of the speed. */
  private static double naturalLength(Biped biped, double speed) {
    double natural = 1.05 * Math.sqrt(speed / Math.sqrt(biped.gravity * biped.height));
    return biped.height * Math.min(0.8, Math.max(0.2, natural));
  }

  /** The slides in words, to end a sentence with; empty if there are none. */
  String slides() {
    if (modes.contains(SLIDING_BACKWARD)) {
      return ", with a slide at each end";
    }
    return modes.contains(SLIDING_FORWARD) ? ", with a slide after the impact" : "";
  }
}
