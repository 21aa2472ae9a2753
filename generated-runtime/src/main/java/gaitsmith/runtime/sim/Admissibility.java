package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.PITCH;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.planar.TorqueLimits;
import gaitsmith.runtime.sim.Violation.Cause;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks samples and impacts against the conditions under which the model is physical. */
final class Admissibility {
  /** In N, N·m, N·s and rad: rounding, no more. */
  private static final double ROUNDING = 1e-6;

  /** How far a foot may dip below the floor, in metres. A flat foot never lands exactly flat. */
  private static final double DIP = 1e-4;

  /** How fast the foot that has left the floor may sink, in m/s. */
  private static final double SINKING = 1e-4;

  private final WalkingModel model;
  private final WalkerLayout layout;
  private final TorqueLimits limits;
  private final @Nullable Range[] ranges;
  private final double[] speedLimits;
  private final double[] landmarks = new double[Landmarks.COUNT];
  private final WalkListener listener;
  private final List<Breach> breaches = new ArrayList<>();
  private final Map<Cause, Breach> seenInStep = new EnumMap<>(Cause.class);
  private int step;
  private double time;

  Admissibility(WalkingModel model, Setup setup, WalkListener listener) {
    this.model = model;
    this.listener = listener;
    limits = new TorqueLimits(model, setup);
    layout = model.layout();
    ranges = model.coordinates().stream().map(setup.jointLimits()::get).toArray(Range[]::new);
    speedLimits =
        model.coordinates().stream()
            .mapToDouble(name -> setup.speedLimits().getOrDefault(name, Double.POSITIVE_INFINITY))
            .toArray();
  }

  List<Violation> violations() {
    return breaches.stream().map(Breach::violation).toList();
  }

  void startStep(int number, double clock) {
    step = number;
    time = clock;
    seenInStep.clear();
  }

  void checkImpact(double[] q, Impact impact, Floor floor) {
    checkContact(impact.impulse(), floor, "the impact", "N·s");
    model.landmarks(q, impact.velocity(), landmarks);
    double rise = Math.min(landmarks[Landmarks.HEEL_RISE], landmarks[Landmarks.TOE_RISE]);
    if (rise < -SINKING) {
      report(
          Cause.LIFT_OFF, "the old foot", "moves into the floor at %s", "%.3g m/s", -rise, -rise);
    }
  }

  void checkSample(double clock, SimulatedRobot robot, Status status) {
    time = clock;
    if (layout.hasFeet()) {
      checkContact(robot.force(), robot.floor(), "the stance foot", "N");
      checkClearance(robot.landmarks());
    }
    checkTorques(robot.torque(), status);
    checkJoints(robot.state().q);
    checkSpeeds(robot.state().v);
    double phaseRate = robot.terms().phaseRate();
    if (phaseRate < 0 && !layout.curves().isEmpty()) {
      report(
          Cause.PHASE,
          "the phase",
          "runs backwards, at %s",
          "%.3g a second",
          phaseRate,
          -phaseRate);
    }
  }

  private void checkClearance(double[] marks) {
    double height = Math.min(marks[Landmarks.HEEL_HEIGHT], marks[Landmarks.TOE_HEIGHT]);
    if (height < -DIP && !layout.ignoresScuffing()) {
      report(
          Cause.CLEARANCE, "the swing foot", "is %s below the floor", "%.3g m", -height, -height);
    }
  }

  private void checkTorques(double[] torque, Status status) {
    for (int j = 0; j < torque.length; j++) {
      double size = Math.abs(torque[j]);
      String name = model.actuators().get(j);
      if (status == Status.SATURATED && size >= limits.limit(j)) {
        report(
            Cause.TORQUE_LIMIT,
            name,
            "is asked for more than its %s",
            "%.4g N·m",
            limits.limit(j),
            0);
      } else if (size > limits.ceiling(j)
          && (seenInStep.isEmpty() || seenInStep.containsKey(Cause.TORQUE_LIMIT))) {
        // After another violation, an excessive torque is only its symptom.
        report(Cause.TORQUE_LIMIT, name, "is asked for an excessive %s", "%.4g N·m", size, size);
      }
    }
  }

  private void checkJoints(double[] q) {
    for (int i = 0; i < ranges.length; i++) {
      Range range = ranges[i];
      if (range != null && (q[i] < range.lower() - ROUNDING || q[i] > range.upper() + ROUNDING)) {
        String name = model.coordinates().get(i);
        double beyond = Math.max(range.lower() - q[i], q[i] - range.upper());
        report(Cause.JOINT_LIMIT, name, "is past its limit, at %s", "%.4g", q[i], beyond);
      }
    }
  }

  private void checkSpeeds(double[] v) {
    for (int i = 0; i < v.length; i++) {
      if (Math.abs(v[i]) > speedLimits[i] + ROUNDING) {
        String name = model.coordinates().get(i);
        double speed = Math.abs(v[i]);
        report(
            Cause.SPEED_LIMIT,
            name,
            "is past its speed limit, at %s",
            "%.4g a second",
            speed,
            speed / speedLimits[i]);
      }
    }
  }

  private void checkContact(double[] force, Floor floor, String subject, String unit) {
    double normal = force[NORMAL];
    if (normal < -ROUNDING) {
      report(
          Cause.NORMAL_FORCE,
          subject,
          "pulls on the floor with %s",
          "%.4g " + unit,
          -normal,
          -normal);
      return;
    }
    double tangent = Math.abs(force[TANGENT]);
    if (tangent > floor.frictionLimit() * normal + ROUNDING) {
      double ratio = tangent / normal;
      report(Cause.FRICTION, subject, "needs a friction coefficient of %s", "%.4g", ratio, ratio);
    }
    if (layout.hasFlatFeet()
        && (-force[PITCH] > layout.toe() * normal + ROUNDING
            || force[PITCH] > layout.heel() * normal + ROUNDING)) {
      double centre = -force[PITCH] / normal;
      report(
          Cause.CENTRE_OF_PRESSURE,
          subject,
          "has its centre of pressure outside the sole, at %s",
          "%.4g m",
          centre,
          Math.max(centre - layout.toe(), -layout.heel() - centre));
    }
  }

  /** Opens a violation, or follows the step's open one of that cause: see {@link Breach}. */
  private void report(
      Cause cause,
      String subject,
      String predicate,
      String quantity,
      double value,
      double severity) {
    Breach.Reading reading = new Breach.Reading(time, subject, quantity, value, severity);
    Breach open = seenInStep.get(cause);
    if (open == null) {
      Breach breach = new Breach(step, cause, predicate, reading);
      seenInStep.put(cause, breach);
      breaches.add(breach);
      listener.violation(breach.violation());
    } else {
      open.add(reading);
    }
  }
}
