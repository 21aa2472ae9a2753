package gaitsmith.runtime.onboard;

import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.List;

/**
 * Every change of {@link Mode}. Nothing here leaves a stop: only a reset does, which starts afresh.
 *
 * <pre>
 *          set down in its pose, or the feet bear it
 * HOLDING ──────────────────────────────────────────▶ STANDING ⇄ WALKING
 *    │    ◀──────────────────────────────────────────     │
 *    │          picked up, or a sensor in doubt           │
 *    └──────────▶ STOPPED ◀── a fall, a lasting fault ────┘
 * </pre>
 */
final class ModeMachine implements Stateful {
  private static final List<Mode> MODES = List.of(Mode.values());

  /** In radians: with every leg joint this near its pose, it may have been set down in it. */
  private static final double IN_POSE = 0.1;

  /** Further from its pose than this, a knee may be too straight to feel a load. */
  private static final double NEAR_POSE = 0.5;

  /** In weights, and in seconds: the load on its feet from which it balances, and how long for. */
  private static final double SET_DOWN_LOAD = 0.4;

  private static final double SET_DOWN_TIME = 0.03;

  /** The same for what carries it. The two loads are apart, so a slack rope changes nothing. */
  private static final double PICKED_UP_LOAD = 0.75;

  private static final double PICKED_UP_TIME = 0.06;

  private Mode mode = Mode.HOLDING;
  private boolean first = true;

  /** How long the loads have spoken for the other mode. */
  private double contraryTime;

  Mode mode() {
    return mode;
  }

  void stop() {
    mode = Mode.STOPPED;
  }

  /** At a sample whose sensors are in doubt. */
  void doubt() {
    if (mode != Mode.STOPPED) {
      mode = Mode.HOLDING;
      contraryTime = 0;
    }
  }

  /**
   * At a sample that is believed.
   *
   * @param poseError the furthest that a leg's joint is from its pose
   * @param load the share of the weight that the feet bear
   * @param carried the share that something else holds up
   */
  void sense(double poseError, double load, double carried, double seconds) {
    if (mode == Mode.HOLDING) {
      boolean borne = load > SET_DOWN_LOAD && carried < 1 - SET_DOWN_LOAD && poseError < NEAR_POSE;
      if (lasts(borne, SET_DOWN_TIME, seconds) || (first && poseError < IN_POSE)) {
        mode = Mode.STANDING;
      }
    } else if (mode.isBalancing() && lasts(carried > PICKED_UP_LOAD, PICKED_UP_TIME, seconds)) {
      mode = Mode.HOLDING;
    }
    first = false;
  }

  private boolean lasts(boolean evidence, double needed, double seconds) {
    contraryTime = evidence ? contraryTime + seconds : 0;
    boolean enough = contraryTime >= needed;
    contraryTime = enough ? 0 : contraryTime;
    return enough;
  }

  /** After the controller's tick. */
  void follow(boolean standing) {
    if (mode.isBalancing()) {
      mode = standing ? Mode.STANDING : Mode.WALKING;
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    mode = snapshot.exchange(mode, MODES);
    first = snapshot.exchange(first);
    contraryTime = snapshot.exchange(contraryTime);
  }
}
