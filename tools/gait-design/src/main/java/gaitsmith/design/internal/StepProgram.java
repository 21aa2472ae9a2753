package gaitsmith.design.internal;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.StanceTerms;
import java.util.Arrays;

/**
 * The least cost over the periodic steps at a given speed. Torques follow from the motion by
 * inverse dynamics, so the program has a value even where the robot could not walk.
 */
final class StepProgram implements Program {
  /** The phase never slows to less than this share of its mean rate. */
  private static final double SLOWEST = 0.4;

  /** The decoupling matrix keeps this share of the determinant that it has in the sketch. */
  private static final double REGULARITY = 0.2;

  /** The price of a joint's distance from the crouch. Without it, a light foot would whirl. */
  private static final double POSTURE = 0.1;

  private static final double BETWEEN_NODES = 0.5;

  final Motion motion;

  private final Biped biped;
  private final Margins margins;
  private final Goals goals;
  private final Cost cost;
  private final LateTorques lateTorques;
  private final Slides slides;
  private final Loads loads;
  private final Decoupling decoupling;
  private final int last;
  private final double speed;
  private final Plan plan;
  private final double firstDeterminant;
  private final double[] crouch;
  private final double[] work;

  StepProgram(Biped biped, Sketch sketch, Draft.Source draft, double speed, Plan plan, double lag) {
    this.biped = biped;
    this.speed = speed;
    this.plan = plan;
    motion = new Motion(biped, draft, plan, speed);
    last = motion.grid.points - 1;
    slides = new Slides(biped, motion, speed);
    crouch = sketch.crouch();
    StanceLeg leg = new StanceLeg(biped, crouch);
    margins = new Margins(biped, leg.rangesWithKnees());
    lateTorques = new LateTorques(biped, motion, margins, lag, plan.length() / speed);
    goals = new Goals(biped, leg);
    cost =
        new Cost(
            biped.model,
            biped.setup.cost(),
            0,
            biped.mass * biped.gravity,
            biped.height,
            biped.gravity,
            speed);
    loads = new Loads(biped, crouch);
    decoupling = new Decoupling(biped);
    work = new double[biped.size];
    double[] x = motion.start();
    int middle = motion.grid.middle();
    firstDeterminant =
        motion.follow(x)
            ? determinant(x, middle, biped.terms(motion.q[middle], motion.v[middle]))
            : 1;
  }

  @Override
  public void accept() {
    motion.anchor();
  }

  @Override
  public void evaluate(double[] x, Residuals residuals) {
    if (!motion.follow(x)) {
      residuals.undefined("poses that the outputs can reach");
      return;
    }
    double time = 0;
    double length = biped.landmarks(motion.q[last], motion.v[last])[Landmarks.SWING_X];
    for (int point = 0; point <= last; point++) {
      time += motion.duration(point);
      length += motion.duration(point) * motion.slip(x, point);
    }
    residuals.requireZero("speed", 3 * (length / (time * speed) - 1));
    residuals.requirePositive("step length", 3 * (length - plan.shortest()) / plan.length());
    residuals.requirePositive("step length", 3 * (plan.longest() - length) / plan.length());
    goals.add(motion, length, time, residuals);
    for (int point = 0; point <= last; point++) {
      residuals.requirePositive(
          "a phase that keeps advancing", motion.pace[point] * time - SLOWEST);
      margins.pose(
          motion.q[point],
          motion.v[point],
          motion.grid.progress[point],
          motion.pace[point],
          residuals);
      margins.approach(motion.v[point], motion.acceleration[point], residuals);
      stance(x, point, motion.duration(point) * speed / length, residuals);
    }
    lateTorques.add(residuals);
    if (!biped.layout.ignoresScuffing()) {
      margins.landing(
          motion.q[last], motion.v[last], motion.acceleration[last], motion.pace[last], residuals);
    }
    impact(x, residuals);
  }

  private void stance(double[] x, int point, double share, Residuals residuals) {
    StanceTerms terms = biped.terms(motion.q[point], motion.v[point]);
    for (int i = 0; i < work.length; i++) {
      work[i] = motion.acceleration[point][i] - terms.motion[i * terms.columns()];
    }
    loads.solve(motion.q[point], work);
    margins.loads(loads, motion.grid, point, residuals);
    slides.stance(x, point, loads, residuals);
    residuals.requirePositive(
        "a regular decoupling matrix",
        determinant(x, point, terms) / firstDeterminant - REGULARITY);
    lateTorques.note(point, loads, decoupling);
    double force = 0.1 * biped.mass * biped.gravity;
    double torque = force * biped.height;
    if (share != 0) {
      cost.add(
          loads::torque,
          motion.v[point],
          motion.acceleration[point],
          Biped.BASE_Z + 1,
          Math.sqrt(share),
          residuals);
    }
    for (int i = Biped.BASE_Z + 1; i < biped.size && share != 0; i++) {
      residuals.minimise(POSTURE * (motion.q[point][i] - crouch[i]) * Math.sqrt(share));
    }
    for (int i = 0; i < loads.missing; i++) {
      collocate(
          "the dynamics of what no motor drives", point, loads.shortfall(i) / torque, residuals);
    }
    if (motion.grid.mode(point) != ContactMode.STUCK) {
      collocate("the floor's friction law", point, excessFriction(x, point) / force, residuals);
    }
  }

  /**
   * An equation holds at the nodes. Between them its error has a price, so that none hides there.
   */
  private void collocate(String name, int point, double error, Residuals residuals) {
    double weight = motion.grid.weightInSpell(point);
    if (weight > 0) {
      residuals.requireZero(name, 2 * Math.sqrt(weight) * error);
    } else {
      residuals.minimise(BETWEEN_NODES * error);
    }
  }

  private double determinant(double[] x, int point, StanceTerms terms) {
    return decoupling.determinant(
        motion.q[point],
        terms,
        motion.grid.mode(point),
        output -> motion.outputSlope(x, output, point));
  }

  private double excessFriction(double[] x, int point) {
    double ratio = biped.floor().forceRatio(motion.grid.mode(point), motion.slip(x, point));
    return loads.force(TANGENT) - ratio * loads.force(NORMAL);
  }

  /** The step ends on the guard, and the impact takes its last state to its first. */
  private void impact(double[] x, Residuals residuals) {
    double guard = biped.landmarks(motion.q[last], motion.v[last])[Landmarks.GUARD];
    residuals.requireZero("touchdown", 20 * guard / biped.height);
    double[] q = new double[biped.size];
    double[] v = new double[biped.size];
    biped.model.reset(motion.q[last], motion.v[last], q, v);
    // The base's place follows from the foot's. Asking for it too would need legs exactly alike.
    for (int i = Biped.BASE_Z + 1; i < q.length; i++) {
      residuals.requireZero("periodicity", 10 * (motion.q[0][i] - q[i]));
    }
    Arrays.setAll(work, i -> motion.v[0][i] - v[i]);
    loads.solve(motion.q[0], work);
    StanceTerms terms = biped.terms(motion.q[0], v);
    for (int i = 0; i < q.length; i++) {
      double unexplained = work[i];
      for (int row = 0; row < biped.layout.contactRows(); row++) {
        unexplained -= terms.motionByForce(i, row) * loads.force(row);
      }
      residuals.requireZero(
          "the impact", unexplained / speed * (i <= Biped.BASE_Z ? 1 : biped.height));
    }
    double momentum = 0.2 * biped.mass * speed;
    margins.impulse(loads, motion.grid.mode(0), momentum, residuals);
    slides.impact(terms, momentum, residuals);
    if (motion.grid.mode(0) != ContactMode.STUCK) {
      residuals.requireZero(
          "the floor's friction law at impact", 3 * excessFriction(x, 0) / momentum);
    }
    if (plan.braking() > 0) {
      residuals.requirePositive(
          "an impact that steadies the speed",
          20 * (-loads.force(TANGENT) / (biped.mass * speed) - plan.braking()));
    }
  }
}
