package gaitsmith.runtime.plan;

import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.stream.Stream;

/** One wanted quantity, with its first two derivatives in time. */
public final class Motion implements Stateful {
  public double value;
  public double rate;
  public double acceleration;

  static Motion[] array(int size) {
    return Stream.generate(Motion::new).limit(size).toArray(Motion[]::new);
  }

  /** Becomes a multiple of another's departure from some value. */
  void set(double factor, Motion other, double from) {
    value = factor * (other.value - from);
    rate = factor * other.rate;
    acceleration = factor * other.acceleration;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    value = snapshot.exchange(value);
    rate = snapshot.exchange(rate);
    acceleration = snapshot.exchange(acceleration);
  }
}
