package gaitsmith.runtime.onboard;

import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.terrain.HeightMap;

/** Passes on the height maps that can be used, and names the trouble with the others. */
final class MapCheck implements Stateful {
  /** In seconds: five maps of a usual mapper. */
  private static final double STALE_AFTER = 0.5;

  /** In seconds. A map is placed where the robot is when it is taken in, so it must be new. */
  private static final double FRESH_FOR = 0.02;

  private int serial;
  private boolean malformed;

  /** Since the last map came; negative before the first. */
  private double age = -1;

  /** Gives a measurement the sample's map, if that is fit to use. */
  void pass(HeightMap map, double seconds, Measurement measurement) {
    age += age < 0 ? 0 : seconds;
    if (map.serial() != serial && map.serial() != 0) {
      serial = map.serial();
      malformed = !map.isWellFormed();
      age = 0;
    }
    measurement.setHeightMap(age >= 0 && age < FRESH_FOR && !malformed ? map : null);
  }

  Condition condition() {
    if (malformed) {
      return Condition.BAD_MAP;
    }
    return age > STALE_AFTER ? Condition.STALE_MAP : Condition.OK;
  }

  /** A map that was seen before a reset stays an old one, so its serial is not restored. */
  @Override
  public void exchange(Snapshot snapshot) {
    malformed = snapshot.exchange(malformed);
    age = snapshot.exchange(age);
  }
}
