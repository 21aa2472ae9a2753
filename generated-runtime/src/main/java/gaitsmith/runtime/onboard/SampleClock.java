package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/**
 * Keeps time by the samples' own stamps. The loop may tick several times for each sample, so a
 * stamp that repeats is a dropout only once it has repeated more often than usual.
 */
final class SampleClock implements Stateful {
  /** In seconds, the shortest time between samples that it believes. */
  private static final double SHORTEST_PERIOD = 5e-5;

  /** The share of each interval that enters the usual one. */
  private static final double LEARNING = 0.05;

  /** How often the first stamp may repeat, before it knows what is usual. */
  private static final int FIRST_REPEATS = 10;

  private double stamp = Double.NaN;
  private double interval = Double.NaN;
  private double period = Drives.USUAL_PERIOD;
  private double ticksPerSample = 1;
  private boolean learnt;
  private int repeats;

  /** Takes a tick's stamp, and returns the seconds that have passed since the last tick. */
  double tick(double time) {
    double tick = period / ticksPerSample;
    if (time == stamp) {
      repeats++;
      return tick;
    }
    interval = time - stamp;
    stamp = time;
    double waited = repeats * tick;
    // A clock that runs back or leaps is not believed: the sample then took its usual time.
    boolean plausible = interval >= SHORTEST_PERIOD && interval <= Supervisor.RIDE_THROUGH;
    if (plausible && !isLate()) {
      double share = learnt ? LEARNING : 1;
      period += share * (interval - period);
      ticksPerSample +=
          share * ((learnt && isOverdue() ? ticksPerSample : repeats + 1) - ticksPerSample);
      waited = learnt ? waited : repeats * interval / ticksPerSample;
      learnt = true;
    } else if (plausible) {
      period += LEARNING * period;
    }
    repeats = 0;
    return plausible ? Math.max(0, interval - waited) : tick;
  }

  /** Whether this tick has the last one's sample. */
  boolean isRepeat() {
    return repeats > 0;
  }

  /** Whether a new sample should have come by now. */
  boolean isOverdue() {
    return repeats > (learnt ? 1.5 * ticksPerSample - 1 : FIRST_REPEATS);
  }

  boolean isLate() {
    return learnt && interval > 2 * period;
  }

  boolean ranBack() {
    return interval < 0;
  }

  /** Whether every interval so far has been too long to be one in seconds. */
  boolean seemsInWrongUnit() {
    return !learnt && interval > Supervisor.RIDE_THROUGH;
  }

  /** The usual seconds between samples. */
  double period() {
    return period;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    stamp = snapshot.exchange(stamp);
    interval = snapshot.exchange(interval);
    period = snapshot.exchange(period);
    ticksPerSample = snapshot.exchange(ticksPerSample);
    learnt = snapshot.exchange(learnt);
    repeats = snapshot.exchange(repeats);
  }
}
