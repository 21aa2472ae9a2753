package gaitsmith.design.internal;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.PITCH;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.model.Landmarks;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.MathArrays;

/** The simulator's admissibility conditions as inequalities, each with room to spare. */
final class Margins {
  /** The least normal force, as a share of the weight. */
  private static final double LOAD = 0.25;

  /** The same just after an impact, under the last step's torques. */
  private static final double HELD_LOAD = 0.02;

  /** The share of a sticking floor's friction that may be used. */
  private static final double GRIP = 0.85;

  /** The same on a smooth floor. Nearer to μ, slip has no more effect on the force. */
  private static final double CREEPING_GRIP = 0.93;

  /** No floor is trusted to have more friction than this. */
  private static final double MOST_FRICTION = 1;

  /** The share of the sole, about its middle, that the centre of pressure may use. */
  private static final double SOLE = 0.8;

  /** The swing foot's least height at mid-step, as a share of the robot's. */
  private static final double CLEARANCE = 0.02;

  /** How far below the floor the swing foot is aimed, as a share of the robot's height. */
  private static final double DEPTH = 0.005;

  /** The share of a limit on a torque or a speed that may be used. */
  private static final double USABLE = 0.9;

  /** In radians or metres, and at most a tenth of the range. */
  private static final double JOINT = 0.02;

  private final Biped biped;
  private final List<Range> ranges;
  private final double friction;
  private final double[] torqueLimits;
  private final List<String> torqueNames;
  private final List<String> jointNames;
  private final double[] speedLimits;
  private final List<String> speedNames;
  private final double clearance;
  private final String clearanceName;

  Margins(Biped biped, List<Range> ranges) {
    this.biped = biped;
    this.ranges = ranges;
    friction =
        (biped.creeps() ? CREEPING_GRIP : GRIP)
            * Math.min(MOST_FRICTION, biped.floor().frictionLimit());
    List<String> actuators = biped.model.actuators();
    torqueLimits =
        actuators.stream()
            .mapToDouble(
                name -> biped.setup.torqueLimits().getOrDefault(name, Double.POSITIVE_INFINITY))
            .toArray();
    torqueNames = actuators.stream().map(name -> "the torque limit of " + name).toList();
    jointNames =
        biped.model.coordinates().stream().map(name -> "the joint limit of " + name).toList();
    speedLimits = speedLimitsOfEitherLeg(biped);
    speedNames =
        biped.model.coordinates().stream().map(name -> "the speed limit of " + name).toList();
    clearance = biped.goal(GaitGoal.LIFT, CLEARANCE * biped.height) / biped.height;
    clearanceName = biped.setup.goals().containsKey(GaitGoal.LIFT) ? "lift" : "clearance";
  }

  /** Each leg takes both roles in turn. */
  private static double[] speedLimitsOfEitherLeg(Biped biped) {
    double[] limits =
        biped.model.coordinates().stream()
            .mapToDouble(
                name -> biped.setup.speedLimits().getOrDefault(name, Double.POSITIVE_INFINITY))
            .toArray();
    double[] swapped = new double[limits.length];
    biped.model.swapLegs(limits, swapped);
    Arrays.setAll(limits, i -> Math.min(limits[i], Math.abs(swapped[i])));
    return limits;
  }

  /** The conditions on the torques and the contact force at one point. */
  void loads(Loads loads, Grid grid, int point, Residuals residuals) {
    double weight = biped.mass * biped.gravity;
    residuals.requirePositive("normal force", loads.force(NORMAL) / weight - LOAD);
    // The margin on friction fades as a planned breakaway nears.
    double allowed = friction;
    if (grid.leadsToBreakaway(point)) {
      allowed += Math.pow(grid.share(point), 4) * (biped.floor().staticFriction() - friction);
    }
    cone(loads::force, weight, grid.mode(point), allowed, "friction", residuals);
    sole(loads::force, weight, "centre of pressure", residuals);
    for (int i = 0; i < torqueLimits.length; i++) {
      if (Double.isFinite(torqueLimits[i])) {
        within(torqueNames.get(i), loads.torque(i) / torqueLimits[i], USABLE, residuals);
      }
    }
  }

  /** The conditions on an impact's impulse, whose usual size is given. */
  void impulse(Loads loads, ContactMode mode, double scale, Residuals residuals) {
    residuals.requirePositive("normal force at impact", loads.force(NORMAL) / scale - 0.02);
    cone(loads::force, scale, mode, friction, "friction at impact", residuals);
    sole(loads::force, scale, "centre of pressure at impact", residuals);
  }

  /** The conditions on the force under the last step's torques, which last only for an instant. */
  void heldContact(IntToDoubleFunction force, ContactMode mode, Residuals residuals) {
    double weight = biped.mass * biped.gravity;
    residuals.requirePositive(
        "normal force under held torques", force.applyAsDouble(NORMAL) / weight - HELD_LOAD);
    cone(force, weight, mode, friction, "friction under held torques", residuals);
    sole(force, weight, "centre of pressure under held torques", residuals);
  }

  /** A sliding foot's force is on the cone's edge, by the floor's own law. */
  private static void cone(
      IntToDoubleFunction force,
      double scale,
      ContactMode mode,
      double ratio,
      String name,
      Residuals residuals) {
    if (mode == ContactMode.STUCK || mode == ContactMode.CREEPING) {
      double normal = force.applyAsDouble(NORMAL) / scale;
      within(name, force.applyAsDouble(TANGENT) / scale / ratio / 2, normal / 2, residuals);
    }
  }

  private void sole(IntToDoubleFunction force, double scale, String name, Residuals residuals) {
    double normal = force.applyAsDouble(NORMAL) / scale;
    if (biped.layout.hasFlatFeet()) {
      double half = (biped.layout.toe() + biped.layout.heel()) / 2;
      double aboutMiddle =
          -force.applyAsDouble(PITCH) / scale - (biped.layout.toe() - half) * normal;
      within(name, aboutMiddle / half / 2, SOLE * normal / 2, residuals);
    }
  }

  private static void within(String name, double value, double bound, Residuals residuals) {
    residuals.requirePositive(name, bound - value);
    residuals.requirePositive(name, bound + value);
  }

  /**
   * The swing foot must not merely graze the floor, or a small error would make it miss. At its
   * last rate ḣ and deceleration ḧ it would reach a depth of ḣ² / 2ḧ.
   */
  void landing(double[] q, double[] v, double[] acceleration, double pace, Residuals residuals) {
    double instant = 1e-4 / pace;
    double rise = rise(q, v);
    double later =
        rise(
            MathArrays.ebeAdd(q, MathArrays.scale(instant, v)),
            MathArrays.ebeAdd(v, MathArrays.scale(instant, acceleration)));
    double reserve = rise * rise - 2 * DEPTH * biped.height * (later - rise) / instant;
    residuals.requirePositive("a firm touchdown", reserve * Math.pow(5 / (biped.height * pace), 2));
  }

  private double rise(double[] q, double[] v) {
    double[] landmarks = biped.landmarks(q, v);
    return (landmarks[Landmarks.HEEL_RISE] + landmarks[Landmarks.TOE_RISE]) / 2;
  }

  /** A controller that limits the joints' speeds must have no cause to step in. */
  void approach(double[] v, double[] acceleration, Residuals residuals) {
    ControlSettings control = biped.setup.control();
    for (int i = 0; i < v.length && control.speedLimiting(); i++) {
      if (Double.isFinite(speedLimits[i])) {
        double foreseen = v[i] + control.speedLookahead() * acceleration[i];
        within(speedNames.get(i), foreseen / speedLimits[i], USABLE, residuals);
      }
    }
  }

  /** The conditions on the state at a value of s, which grows at the given pace. */
  void pose(double[] q, double[] v, double s, double pace, Residuals residuals) {
    for (int i = 0; i < q.length; i++) {
      Range range = ranges.get(i);
      double margin = Math.min(JOINT, (range.upper() - range.lower()) / 10);
      if (Double.isFinite(range.lower())) {
        residuals.requirePositive(jointNames.get(i), 3 * (q[i] - range.lower() - margin));
      }
      if (Double.isFinite(range.upper())) {
        residuals.requirePositive(jointNames.get(i), 3 * (range.upper() - margin - q[i]));
      }
      if (Double.isFinite(speedLimits[i])) {
        within(speedNames.get(i), v[i] / speedLimits[i], USABLE, residuals);
      }
    }
    if (biped.layout.ignoresScuffing() && s > 0) {
      return;
    }
    // Height over the arch 4 s (1 − s), whose limit at either end is a condition on the rate.
    double[] landmarks = biped.landmarks(q, v);
    double arch = 4 * s * (1 - s);
    for (int end = 0; end < (biped.layout.hasFlatFeet() ? 2 : 1); end++) {
      double height =
          arch > 0
              ? landmarks[Landmarks.HEEL_HEIGHT + end] / arch
              : landmarks[Landmarks.HEEL_RISE + end] / (4 * pace * (1 - 2 * s));
      residuals.requirePositive(
          s == 0 ? "lift-off" : clearanceName,
          20 * (height / biped.height - clearance * (1 + 3 * arch) / 4));
    }
  }
}
