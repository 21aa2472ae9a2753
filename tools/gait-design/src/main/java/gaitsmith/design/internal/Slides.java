package gaitsmith.design.internal;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.internal.StanceFoot;
import gaitsmith.runtime.model.StanceTerms;

/**
 * The conditions under which the foot slides and sticks where the {@link Grid} has it do so. Each
 * event is crossed at a slope, so that a nearby step has the same events and the return map is
 * smooth.
 */
final class Slides {
  /** The least share of the step that a spell takes. */
  private static final double SHORTEST = 0.03;

  /** The least slip at a slide's fast end, as a share of the walking speed. */
  static final double SLOWEST = 0.1;

  /** To hold a foot that lands sliding would take this many times the static friction. */
  private static final double OVERLOAD = 1.05;

  private final Biped biped;
  private final Motion motion;
  private final Grid grid;
  private final double speed;
  private final ConstraintSolver contact;
  private final double[] impulse;

  Slides(Biped biped, Motion motion, double speed) {
    this.biped = biped;
    this.motion = motion;
    this.speed = speed;
    grid = motion.grid;
    contact = StanceFoot.newSolver(biped.model);
    impulse = new double[biped.layout.contactRows()];
  }

  /**
   * The least slip, signed, as a share of that at the slide's fast end. A landing foot slows to a
   * halt. One that breaks loose may start with no acceleration.
   */
  static double profile(ContactMode mode, double share) {
    return switch (mode) {
      case SLIDING_FORWARD -> 1 - share;
      case SLIDING_BACKWARD -> -share * share;
      case STUCK, CREEPING -> 0;
    };
  }

  /** The conditions at a point, whose loads are given. */
  void stance(double[] x, int point, Loads loads, Residuals residuals) {
    ContactMode mode = grid.mode(point);
    if (mode == ContactMode.SLIDING_FORWARD || mode == ContactMode.SLIDING_BACKWARD) {
      double excess = motion.slip(x, point) / speed - SLOWEST * profile(mode, grid.share(point));
      residuals.requirePositive(
          "a slide that keeps going", mode == ContactMode.SLIDING_FORWARD ? excess : -excess);
    }
    if (grid.share(point) < 1 || point == grid.points - 1) {
      return;
    }
    join(point, residuals);
    if (grid.leadsToBreakaway(point)) {
      double reserve = biped.floor().staticFriction() * loads.force(NORMAL) - loads.force(TANGENT);
      residuals.requireZero("breaking loose", 5 * reserve / (biped.mass * biped.gravity));
    }
  }

  /** A spell's last state is the next one's first. */
  private void join(int last, Residuals residuals) {
    residuals.requirePositive("the length of a slide", 5 * (grid.width(last) - SHORTEST));
    residuals.requirePositive("the length of a slide", 5 * (grid.width(last + 1) - SHORTEST));
    for (int i = 0; i < biped.size; i++) {
      double scale = i <= Biped.BASE_Z ? 1 : biped.height;
      double gap = motion.q[last + 1][i] - motion.q[last][i];
      double jump = motion.v[last + 1][i] - motion.v[last][i];
      residuals.requireZero("the change of contact", 10 * scale * gap / biped.height);
      residuals.requireZero("the change of contact", scale * jump / speed);
    }
  }

  /**
   * A foot lands sliding only if the floor cannot hold it.
   *
   * @param terms just before the impact, with the landing leg in stance
   * @param scale the usual size of an impulse
   */
  void impact(StanceTerms terms, double scale, Residuals residuals) {
    if (grid.mode(0) != ContactMode.SLIDING_FORWARD) {
      return;
    }
    boolean solved =
        contact
            .impact(terms.response, terms.columns(), impulse.length, terms.rate, impulse)
            .solved();
    double excess = -impulse[TANGENT] - OVERLOAD * biped.floor().staticFriction() * impulse[NORMAL];
    residuals.requirePositive("an impact that slides", solved ? 3 * excess / scale : Double.NaN);
  }
}
