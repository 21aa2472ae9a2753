package gaitsmith.runtime.estimate;

import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;

/**
 * The state at the time when this tick's command will act (Smith, 1957). The commands that are
 * still on their way each give the acceleration that was planned with them.
 */
public final class Predictor {
  private Predictor() {}

  /** Fills in a measurement's prediction, from its state and its drives. Allocates nothing. */
  public static void predict(CommandHistory sent, Measurement measurement) {
    RobotState ahead = measurement.writePrediction();
    ahead.set(measurement.state());
    int ticks = CommandHistory.inFlight(measurement.drives());
    double period = measurement.drives().period;
    // It moves once, at the mean velocity. An acceleration counts in that for the time left to it.
    for (int age = 0; age < ticks; age++) {
      Vectors.addScaled(period * (age + 0.5) / ticks, sent.acceleration(age), ahead.v);
    }
    ahead.advance(ticks * period);
    Vectors.copy(measurement.state().v, ahead.v);
    for (int age = 0; age < ticks; age++) {
      Vectors.addScaled(period, sent.acceleration(age), ahead.v);
    }
  }
}
