package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.model.Landmarks;
import java.util.ArrayList;
import java.util.List;

/** The guards of a walk: what can end the present contact, and which of them last did. */
final class WalkGuards {
  /** Why integration stopped. */
  enum Event {
    NONE,
    TOUCHDOWN,
    FALL,
    BREAKAWAY,
    REST
  }

  /** A guard that falls through zero this soon is the touchdown that began the step. */
  private static final double SHORTEST_STEP = 1e-6;

  /** Keeps the guard of a foot that has just started to slide clear of zero, in m/s. */
  private static final double REST_MARGIN = 1e-12;

  /** The most seconds between looks for a touchdown, a stick or a slip. */
  private static final double CONTACT_CHECK = 0.01;

  /** The same for a fall, from which no walker recovers this quickly. */
  private static final double FALL_CHECK = 0.1;

  private final SimulatedRobot robot;
  private final ContactChanges contact;
  private final WalkingController outputs;
  private double clock;
  private double fallHeight;
  private Event event = Event.NONE;

  WalkGuards(SimulatedRobot robot, ContactChanges contact, WalkingController outputs) {
    this.robot = robot;
    this.contact = contact;
    this.outputs = outputs;
  }

  /** Starts a step from x, at the run's given time. */
  void startStep(double startTime, double[] x) {
    clock = startTime;
    fallHeight = landmarks(x)[Landmarks.BODY_HEIGHT] / 2;
  }

  /** The event since the last call. */
  Event takeEvent() {
    Event taken = event;
    event = Event.NONE;
    return taken;
  }

  /** The guards of the robot's present contact mode. */
  List<Guard> forMode() {
    List<Guard> guards = new ArrayList<>();
    guards.add(
        new Guard(
            CONTACT_CHECK,
            (time, x) -> landmarks(x)[Landmarks.GUARD],
            (time, x) -> time > SHORTEST_STEP && landmarks(x)[Landmarks.ARMED] > 0,
            () -> event = Event.TOUCHDOWN));
    guards.add(alwaysArmed(Event.FALL, FALL_CHECK, (time, x) -> uprightness(x)));
    ContactMode mode = robot.mode();
    if (robot.canBreakLoose()) {
      guards.add(
          alwaysArmed(
              Event.BREAKAWAY,
              CONTACT_CHECK,
              (time, x) -> contact.frictionReserve(clock + time, x)));
    } else if (mode == ContactMode.SLIDING_FORWARD || mode == ContactMode.SLIDING_BACKWARD) {
      double direction = mode == ContactMode.SLIDING_FORWARD ? 1 : -1;
      guards.add(
          alwaysArmed(
              Event.REST, CONTACT_CHECK, (time, x) -> direction * slipVelocity(x) + REST_MARGIN));
    }
    return guards;
  }

  private Guard alwaysArmed(Event raised, double interval, Guard.StateFunction function) {
    return new Guard(interval, function, (time, x) -> true, () -> event = raised);
  }

  /** Negative once the body has sunk to half its height, or s has left [−1, 2]. */
  private double uprightness(double[] x) {
    double[] landmarks = landmarks(x);
    double height = landmarks[Landmarks.BODY_HEIGHT] - fallHeight;
    if (robot.model().layout().curves().isEmpty()) {
      return fallHeight > 0 ? height : 1;
    }
    double progress = outputs.gait().progress(landmarks[Landmarks.PHASE]);
    double range = 1.5 - Math.abs(progress - 0.5);
    return fallHeight > 0 ? Math.min(height, range) : range;
  }

  private double slipVelocity(double[] x) {
    robot.load(x);
    return robot.evaluateTerms().rate[TANGENT];
  }

  private double[] landmarks(double[] x) {
    robot.load(x);
    return robot.landmarks();
  }
}
