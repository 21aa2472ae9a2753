package gaitsmith.workbench.run;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Progress;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.List;

/** Finds the commands that a robot in 3D did not follow. */
final class Obedience {
  /** A settled command is missed by more than this share of it. */
  private static final double SETTLED_MISS = 0.5;

  /** Before it has settled, only by going the other way at half the speed. */
  private static final double EARLY_MISS = 1.5;

  /** Or by a start from rest that makes less than this share of the way that it should. */
  private static final double LEAST_START = 0.25;

  /** Step times within which a robot that is asked to move must take a step. */
  private static final double FIRST_STEP = 4;

  /** Over ground that it sees, a robot rightly slows down, to no less than this share. */
  private static final double CAREFUL = 0.4;

  private Obedience() {}

  /** The ground is {@code dictated} if it is seen and is not flat. */
  static List<Incident> misses(SpatialResult result, SpatialSetup setup, boolean dictated) {
    List<Incident> misses = new ArrayList<>();
    boolean resting = true;
    for (Progress did : result.progress()) {
      Command asked = did.command();
      boolean lags = resting && !did.settled() && !dictated && failsToStart(did, setup);
      resting = !asked.moves();
      double end = did.start() + did.seconds();
      boolean stepless =
          result.steps().stream()
              .noneMatch(step -> step.landed() > did.start() && step.landed() <= end);
      if (asked.moves()
          && stepless
          && did.seconds() >= FIRST_STEP * setup.get(GaitSetting.STEP_TIME)) {
        misses.add(
            new Incident(
                did.start(),
                format("it is asked to move, and takes no step in %.1f s", did.seconds())));
      } else if (lags || miss(did, setup, dictated) > (did.settled() ? SETTLED_MISS : EARLY_MISS)) {
        misses.add(
            new Incident(
                did.start(),
                "it is asked for "
                    + SpatialWalk.words(asked.forward(), asked.leftward(), asked.turnRate())
                    + ", and does "
                    + SpatialWalk.words(did.forward(), did.leftward(), did.turnRate())));
      }
    }
    return misses;
  }

  /** It may stand until its first step is due, and should then speed up at its acceleration. */
  private static boolean failsToStart(Progress did, SpatialSetup setup) {
    double speed = Math.hypot(did.command().forward(), did.command().leftward());
    double moving = did.seconds() - FIRST_STEP * setup.get(GaitSetting.STEP_TIME);
    if (speed == 0 || moving <= 0) {
      return false;
    }
    double acceleration = setup.get(GaitSetting.ACCELERATION);
    double rising = Math.min(moving, speed / acceleration);
    double due = acceleration * rising * (moving - rising / 2);
    double along =
        (did.forward() * did.command().forward() + did.leftward() * did.command().leftward())
            / speed;
    return along * did.seconds() < LEAST_START * due;
  }

  /**
   * The largest error along the asked velocity, across it, and in the turn, as a share of what was
   * asked. Where that was nothing, it is a share of an easy walk.
   */
  private static double miss(Progress did, SpatialSetup setup, boolean dictated) {
    Command asked = did.command();
    double easy = Schedules.usualSpeed(setup);
    double speed = Math.hypot(asked.forward(), asked.leftward());
    double direction = Math.atan2(asked.leftward(), asked.forward());
    double along = Math.cos(direction) * did.forward() + Math.sin(direction) * did.leftward();
    double across = Math.cos(direction) * did.leftward() - Math.sin(direction) * did.forward();
    double expected = dictated ? Math.max(CAREFUL * speed, Math.min(speed, along)) : speed;
    double turn =
        asked.turnRate() != 0 ? Math.abs(asked.turnRate()) : easy / setup.get(GaitSetting.HEIGHT);
    return Math.max(
        Math.abs(along - expected) / (speed > 0 ? expected : easy),
        Math.max(
            Math.abs(across) / Math.max(speed, easy),
            Math.abs(did.turnRate() - asked.turnRate()) / turn));
  }
}
