package gaitsmith.design.internal;

import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.control.OutputLaw;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.internal.StanceFoot;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.State;
import java.util.Arrays;

/**
 * The conditions that a control rate and a delay add. Each torque comes late by a lag τ, so to
 * first order the outputs stray as ÿ = law(y, ẏ) − τ 𝒜 u̇. That includes the jump at an impact,
 * after which the leg that has left the floor is still driven as if it bore the robot. The step
 * must keep its margins with those errors, and a flat foot must still land flat.
 */
final class LateTorques {
  /** The price of an output's error, for each radian. */
  private static final double PRICE = 10;

  /** The same at touchdown, since what is left then is handed to the next step. */
  private static final double LANDING_PRICE = 100;

  /** An error's rate counts as the error that it makes in this many seconds. */
  private static final double RATE_TIME = 0.05;

  /**
   * The swing foot leaves the floor faster by this many heights a second for each second of lag.
   */
  private static final double LIFT_OFF = 40;

  /** The least number of Runge–Kutta steps over the time in which the law damps an error by e. */
  private static final double STEPS_IN_A_DECAY = 2;

  private static final int MOST_STEPS = 20;

  private final Biped biped;
  private final Motion motion;
  private final Margins margins;
  private final double lag;
  private final OutputLaw law;
  private final int steps;
  private final ConstraintSolver contact;

  /** u and the outputs' rows of 𝒜, by point. */
  private final double[][] torques;

  private final double[][] responses;

  private final double[] error;
  private final double[] errorRate;

  /**
   * Prepares for steps that take about the given time.
   *
   * @param lag the most seconds from a measurement to the end of the torque that answers it
   */
  LateTorques(Biped biped, Motion motion, Margins margins, double lag, double stepTime) {
    this.biped = biped;
    this.motion = motion;
    this.margins = margins;
    this.lag = lag;
    law = biped.setup.control().outputLaw();
    contact = StanceFoot.newSolver(biped.model);
    error = new double[biped.layout.outputs().size()];
    errorRate = new double[error.length];
    torques = new double[motion.grid.points][biped.inputs];
    responses = new double[motion.grid.points][error.length * biped.inputs];
    Arrays.fill(errorRate, 1);
    double damping = Vectors.maxAbs(feedback(error, errorRate));
    steps =
        (int) Math.min(MOST_STEPS, 1 + STEPS_IN_A_DECAY * damping * stepTime / (2 * Grid.NODES));
  }

  /** Notes a point's loads, and the decoupling matrix there. */
  void note(int point, Loads loads, Decoupling decoupling) {
    Arrays.setAll(torques[point], loads::torque);
    decoupling.copyOutputRows(responses[point]);
  }

  /** Adds the conditions, once every point is noted. There are none without a lag. */
  void add(Residuals residuals) {
    if (lag == 0) {
      return;
    }
    int last = motion.grid.points - 1;
    double[] held = new double[biped.inputs];
    biped.model.swapInputs(torques[last], held);
    bear(held, residuals);
    Arrays.fill(error, 0);
    Arrays.fill(errorRate, 0);
    kick(responses[0], held, torques[0], lag);
    keepMargins(0, residuals);
    for (int point = 1; point <= last; point++) {
      double stretch = motion.grid.progress[point] - motion.grid.progress[point - 1];
      double half = stretch * (1 / motion.pace[point - 1] + 1 / motion.pace[point]) / 4;
      decay(half);
      kick(responses[point - 1], torques[point - 1], torques[point], lag / 2);
      kick(responses[point], torques[point - 1], torques[point], lag / 2);
      decay(half);
      keepMargins(point, residuals);
      for (double each : error) {
        residuals.minimise(PRICE * each * Math.sqrt(stretch));
      }
    }
    for (int i = 0; i < error.length; i++) {
      residuals.minimise(LANDING_PRICE * error[i]);
      residuals.minimise(LANDING_PRICE * RATE_TIME * errorRate[i]);
    }
  }

  /** The floor must bear the last step's torques just after the impact. */
  private void bear(double[] held, Residuals residuals) {
    StanceTerms terms = biped.terms(motion.q[0], motion.v[0]);
    ContactMode mode = motion.grid.mode(0);
    boolean stuck = mode == ContactMode.STUCK;
    double ratio = stuck ? 0 : biped.floor().forceRatio(mode, terms.rate[TANGENT]);
    double[] force = new double[biped.layout.contactRows()];
    if (StanceFoot.solve(contact, terms, stuck, ratio).solved()) {
      contact.evaluate(held, force);
    } else {
      Arrays.fill(force, Double.NaN);
    }
    margins.heldContact(row -> force[row], mode, residuals);
  }

  /** ẏ jumps by time · 𝒜 (given − wanted). */
  private void kick(double[] response, double[] given, double[] wanted, double time) {
    for (int i = 0; i < error.length; i++) {
      for (int j = 0; j < given.length; j++) {
        errorRate[i] += time * response[i * given.length + j] * (given[j] - wanted[j]);
      }
    }
  }

  /** Lets the output law act for a time, by the midpoint rule. */
  private void decay(double time) {
    double step = time / steps;
    double[] middle = new double[error.length];
    double[] middleRate = new double[error.length];
    for (int k = 0; k < steps; k++) {
      double[] first = feedback(error, errorRate);
      Arrays.setAll(middle, i -> error[i] + step / 2 * errorRate[i]);
      Arrays.setAll(middleRate, i -> errorRate[i] + step / 2 * first[i]);
      double[] second = feedback(middle, middleRate);
      Arrays.setAll(error, i -> error[i] + step * middleRate[i]);
      Arrays.setAll(errorRate, i -> errorRate[i] + step * second[i]);
    }
  }

  private double[] feedback(double[] outputs, double[] rates) {
    double[] accelerations = new double[outputs.length];
    law.acceleration(outputs, rates, accelerations);
    return accelerations;
  }

  /** A foot that is too low at the end only lands early, so that part of the error is let off. */
  private void keepMargins(int point, Residuals residuals) {
    double s = motion.grid.progress[point];
    State strayed = motion.strayed(point, error, errorRate);
    double[] q = strayed.q();
    double[] v = strayed.v();
    double planned = biped.landmarks(motion.q[point], v)[Landmarks.GUARD];
    q[Biped.BASE_Z] -= s * s * (biped.landmarks(q, v)[Landmarks.GUARD] - planned);
    double leaving = LIFT_OFF * lag * biped.height * Math.pow(1 - s, 8);
    q[Biped.BASE_Z] -= leaving * s / motion.pace[0];
    v[Biped.BASE_Z] -= leaving;
    margins.pose(q, v, s, motion.pace[point], residuals);
    if (s == 1 && biped.layout.hasFlatFeet()) {
      double[] landmarks = biped.landmarks(q, v);
      double tilt = landmarks[Landmarks.HEEL_HEIGHT] - landmarks[Landmarks.TOE_HEIGHT];
      residuals.requireZero("a flat landing with late torques", 100 * tilt / biped.height);
    }
  }
}
