package gaitsmith.runtime.plan;

import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/** The times of one step, in seconds since the weight passed to its stance foot. */
final class StepClock implements Stateful {
  double time;

  /** When the weight is to pass on to the other foot. */
  double duration;

  /** How long both feet are down: around time zero until lift-off, and then around the end. */
  double overlap;

  private double liftOffTime;

  /** At a landing, half of the double support before the weight passes. */
  void begin(double doubleSupport, double stepTime) {
    overlap = doubleSupport;
    time = -overlap / 2;
    duration = stepTime;
  }

  void liftOff(double nextDoubleSupport) {
    liftOffTime = time;
    overlap = nextDoubleSupport;
  }

  /** In double support: the share of the weight that is still meant to be on the other foot. */
  double trailingShare() {
    return overlap / 2 > time ? (overlap / 2 - time) / overlap : 0;
  }

  double swingElapsed() {
    return time - liftOffTime;
  }

  /** From lift-off to the landing that is planned. */
  double swingLength() {
    return swingElapsed() + untilLanding();
  }

  /** Negative once the swing foot is late. */
  double untilLanding() {
    return duration - overlap / 2 - time;
  }

  /** Until the stance foot leaves the floor. */
  double untilLiftOff() {
    return duration + overlap / 2 - time;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    time = snapshot.exchange(time);
    duration = snapshot.exchange(duration);
    overlap = snapshot.exchange(overlap);
    liftOffTime = snapshot.exchange(liftOffTime);
  }
}
