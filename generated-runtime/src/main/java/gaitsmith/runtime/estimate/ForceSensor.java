package gaitsmith.runtime.estimate;

import gaitsmith.runtime.contact.ContactDetector;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.Arrays;

/**
 * One foot's force sensor. It is tared whenever the foot is in the air, and believed only while the
 * leg's torques agree with it.
 */
final class ForceSensor implements Stateful {
  /** In seconds: a window of readings in the air counts once the next has passed in the air too. */
  private static final double TARE_WINDOW = 0.03;

  /** The tare is the mean of up to this many windows. */
  private static final int TARE_MEMORY = 30;

  /** In weights: a difference that no error of the model or of a motor explains. */
  private static final double DISAGREEMENT = 0.35;

  /** In seconds under load: how long a disagreement lasts before it counts, and an agreement. */
  private static final double DISTRUST_TIME = 0.05;

  private static final double TRUST_TIME = 1;

  /** In the sensor's own axes. */
  private final double[] tare = new double[3];

  private final double[] open = new double[3];
  private final double[] waiting = new double[3];
  private double openTime;
  private boolean hasWaiting;
  private int windows;

  /** In weights, filtered as the observer's is. */
  private double load;

  private double contraryTime;
  private boolean trusted = true;

  boolean isTrusted() {
    return trusted;
  }

  double load() {
    return load;
  }

  /** Fills in a reading, which starts at {@code first} in a channel, less its tare. */
  void read(double[] channel, int first, double[] force) {
    for (int axis = 0; axis < 3; axis++) {
      force[axis] = channel[first + axis] - tare[axis];
    }
  }

  /** Takes a reading, and whether the foot is surely in the air. */
  void tare(double[] channel, int first, boolean free, double seconds) {
    if (!free) {
      hasWaiting = false;
      startWindow();
      return;
    }
    for (int axis = 0; axis < 3; axis++) {
      open[axis] += seconds * channel[first + axis];
    }
    openTime += seconds;
    if (openTime >= TARE_WINDOW) {
      windows = Math.min(TARE_MEMORY, windows + (hasWaiting ? 1 : 0));
      for (int axis = 0; axis < 3; axis++) {
        tare[axis] += hasWaiting ? (waiting[axis] - tare[axis]) / windows : 0;
        waiting[axis] = open[axis] / openTime;
      }
      hasWaiting = true;
      startWindow();
    }
  }

  private void startWindow() {
    Arrays.fill(open, 0);
    openTime = 0;
  }

  /** Takes its own load, in weights. */
  void filter(double sensed, double blend) {
    load += blend * (sensed - load);
  }

  /** Takes the load that the torques show. */
  void compare(double observed, double seconds) {
    // In the air even a dead sensor agrees.
    if (Math.max(Math.abs(load), observed) > ContactDetector.BEARING) {
      boolean agrees = Math.abs(load - observed) < DISAGREEMENT * (trusted ? 1 : 0.5);
      contraryTime = agrees == trusted ? 0 : contraryTime + seconds;
    }
    if (contraryTime > (trusted ? DISTRUST_TIME : TRUST_TIME)) {
      trusted = !trusted;
      contraryTime = 0;
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(tare);
    snapshot.exchange(open);
    snapshot.exchange(waiting);
    openTime = snapshot.exchange(openTime);
    hasWaiting = snapshot.exchange(hasWaiting);
    windows = snapshot.exchange(windows);
    load = snapshot.exchange(load);
    contraryTime = snapshot.exchange(contraryTime);
    trusted = snapshot.exchange(trusted);
  }
}
