package gaitsmith.runtime.planar;

import gaitsmith.runtime.contact.ContactDetector;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WalkingModel;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stance leg where a measurement does not name it. The swing foot lands, while the
 * description's touchdown is armed, when it takes more load than the other; or, without both
 * wrenches, when the guard falls through zero.
 */
public final class StanceDetector {
  /** Feet whose heights differ by less than this share of the body's are both on the floor. */
  private static final double LEVEL = 1e-3;

  private final WalkingModel model;
  private final double[] swappedQ;
  private final double[] swappedV;
  private final double[] landmarks = new double[Landmarks.COUNT];
  private final ContactDetector contacts = new ContactDetector();
  private boolean guardWasPositive;

  public StanceDetector(WalkingModel model) {
    this.model = model;
    swappedQ = new double[model.coordinates().size()];
    swappedV = new double[swappedQ.length];
  }

  public void startStep() {
    guardWasPositive = false;
  }

  /** The leg in stance now, given the one that was at the last tick, if there was a tick. */
  public Leg find(Measurement measurement, @Nullable Leg before) {
    if (!model.layout().hasFeet()) {
      return before == null ? Leg.LEFT : before;
    }
    // Only the two loads' order matters, so any weight will do.
    contacts.update(0, measurement.wrench(Leg.LEFT), 1, 0);
    contacts.update(1, measurement.wrench(Leg.RIGHT), 1, 0);
    Leg stance = before == null ? first(measurement) : before;
    locate(measurement.state(), stance);
    boolean landed =
        hasWrenches(measurement)
            ? contacts.isHeavier(stance.other().index())
            : guardWasPositive && landmarks[Landmarks.GUARD] <= 0;
    if (!Double.isNaN(landmarks[Landmarks.GUARD])) {
      guardWasPositive = landmarks[Landmarks.GUARD] > 0;
    }
    return landed && landmarks[Landmarks.ARMED] > 0 ? stance.other() : stance;
  }

  /** The leg with more load; else the lower foot; else the one ahead, which has just landed. */
  private Leg first(Measurement measurement) {
    if (hasWrenches(measurement)) {
      return contacts.isHeavier(Leg.RIGHT.index()) ? Leg.RIGHT : Leg.LEFT;
    }
    locate(measurement.state(), Leg.LEFT);
    double leftHeight = landmarks[Landmarks.STANCE_Z];
    double rightAbove =
        Math.min(landmarks[Landmarks.HEEL_HEIGHT], landmarks[Landmarks.TOE_HEIGHT]) - leftHeight;
    if (Math.abs(rightAbove) > LEVEL * (landmarks[Landmarks.BODY_HEIGHT] - leftHeight)) {
      return rightAbove < 0 ? Leg.RIGHT : Leg.LEFT;
    }
    return landmarks[Landmarks.SWING_X] > landmarks[Landmarks.STANCE_X] ? Leg.RIGHT : Leg.LEFT;
  }

  private void locate(RobotState state, Leg stance) {
    if (stance == Leg.LEFT) {
      model.landmarks(state.q, state.v, landmarks);
    } else {
      model.swapLegs(state.q, swappedQ);
      model.swapLegs(state.v, swappedV);
      model.landmarks(swappedQ, swappedV, landmarks);
    }
  }

  private static boolean hasWrenches(Measurement measurement) {
    return measurement.hasWrench(Leg.LEFT) && measurement.hasWrench(Leg.RIGHT);
  }
}
