package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.PITCH;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.control.TorqueLimits;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Violation.Cause;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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
  private final double[] landmarks = new double[Landmarks.COUNT];
  private final List<Violation> violations = new ArrayList<>();
  private final Set<Cause> seenInStep = EnumSet.noneOf(Cause.class);
  private int step;
  private double time;

  Admissibility(WalkingModel model, Setup setup) {
    this.model = model;
    limits = new TorqueLimits(model, setup);
    layout = model.layout();
    ranges = model.coordinates().stream().map(setup.jointLimits()::get).toArray(Range[]::new);
  }

  List<Violation> violations() {
    return violations;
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
      report(Cause.LIFT_OFF, "%s moves into the floor at %.3g m/s", "the old foot", -rise);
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
    double phaseRate = robot.terms().phaseRate();
    if (phaseRate < 0 && !layout.curves().isEmpty()) {
      report(Cause.PHASE, "%s runs backwards, at %.3g a second", "the phase", phaseRate);
    }
  }

  private void checkClearance(double[] marks) {
    double height = Math.min(marks[Landmarks.HEEL_HEIGHT], marks[Landmarks.TOE_HEIGHT]);
    if (height < -DIP && !layout.ignoresScuffing()) {
      report(Cause.CLEARANCE, "%s is %.3g m below the floor", "the swing foot", -height);
    }
  }

  private void checkTorques(double[] torque, Status status) {
    for (int j = 0; j < torque.length; j++) {
      double size = Math.abs(torque[j]);
      if (status == Status.SATURATED && size >= limits.limit(j)) {
        String name = model.actuators().get(j);
        report(Cause.TORQUE_LIMIT, "%s is asked for more than its %.4g N·m", name, limits.limit(j));
      } else if (size > limits.ceiling(j) && seenInStep.isEmpty()) {
        // After another violation, an excessive torque is only its symptom.
        String name = model.actuators().get(j);
        report(Cause.TORQUE_LIMIT, "%s is asked for an excessive %.4g N·m", name, size);
      }
    }
  }

  private void checkJoints(double[] q) {
    for (int i = 0; i < ranges.length; i++) {
      Range range = ranges[i];
      if (range != null && (q[i] < range.lower() - ROUNDING || q[i] > range.upper() + ROUNDING)) {
        String name = model.coordinates().get(i);
        report(Cause.JOINT_LIMIT, "%s is past its limit, at %.4g", name, q[i]);
      }
    }
  }

  private void checkContact(double[] force, Floor floor, String subject, String unit) {
    double normal = force[NORMAL];
    if (normal < -ROUNDING) {
      report(Cause.NORMAL_FORCE, "%s pulls on the floor with %.4g " + unit, subject, -normal);
      return;
    }
    double tangent = Math.abs(force[TANGENT]);
    if (tangent > floor.frictionLimit() * normal + ROUNDING) {
      report(Cause.FRICTION, "%s needs a friction coefficient of %.4g", subject, tangent / normal);
    }
    if (layout.hasFlatFeet()
        && (-force[PITCH] > layout.toe() * normal + ROUNDING
            || force[PITCH] > layout.heel() * normal + ROUNDING)) {
      report(
          Cause.CENTRE_OF_PRESSURE,
          "%s has its centre of pressure outside the sole, at %.4g m",
          subject,
          -force[PITCH] / normal);
    }
  }

  private void report(Cause cause, String pattern, String subject, double value) {
    if (seenInStep.add(cause)) {
      violations.add(
          new Violation(step, time, cause, String.format(Locale.ROOT, pattern, subject, value)));
    }
  }
}
