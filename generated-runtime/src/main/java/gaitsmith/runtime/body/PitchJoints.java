package gaitsmith.runtime.body;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.model.FrameRows;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The joints that bend a leg in its own plane, as the standing pose shows them. */
public final class PitchJoints {
  /** A joint pitches a sole if the cosine between their axes is above this. */
  private static final double ALIGNED = 0.9;

  /** In radians. A straighter knee cannot lift the body, or feel the load on its foot. */
  private static final double LEAST_BEND = 0.2;

  /** Their coordinates; −1 where the leg is not a plain chain of hip, knee and perhaps ankle. */
  public final int knee;

  public final int ankle;

  /** 1 if the knee points forwards, and −1 if backwards. */
  public final double kneeWay;

  /** The pitch of the sole for each unit of the ankle. */
  public final double ankleSign;

  /** In metres, how much longer a straight knee would make the leg. Infinite without a knee. */
  public final double spareLength;

  /** The knee's positions in which it is not too straight. */
  private final Range bent;

  PitchJoints(FrameRows sole, int[] movers, boolean hasLoops, double[] q) {
    int[] upwards =
        IntStream.of(movers)
            .filter(i -> i >= JOINTS && Math.abs(pitching(sole, i)) > ALIGNED)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Math.hypot(ahead(sole, i), above(sole, i))))
            .mapToInt(i -> i)
            .toArray();
    int count = upwards.length;
    boolean plain = !hasLoops && (count == 2 || count == 3);
    knee = plain ? upwards[count - 2] : -1;
    ankle = plain && count == 3 ? upwards[0] : -1;
    ankleSign = ankle < 0 ? 0 : Math.signum(pitching(sole, ankle));
    double bend = plain ? slant(sole, ankle, knee) - slant(sole, knee, upwards[count - 1]) : 0;
    kneeWay = Math.signum(bend);
    int hip = plain ? upwards[count - 1] : -1;
    spareLength =
        plain
            ? length(sole, ankle, knee) + length(sole, knee, hip) - length(sole, ankle, hip)
            : Double.POSITIVE_INFINITY;
    double spare = bend - kneeWay * Math.min(LEAST_BEND, Math.abs(bend) / 2);
    double change = plain ? -spare / pitching(sole, knee) : 0;
    bent =
        new Range(
            change < 0 ? q[knee] + change : Double.NEGATIVE_INFINITY,
            change > 0 ? q[knee] + change : Double.POSITIVE_INFINITY);
  }

  private static double pitching(FrameRows sole, int joint) {
    return sole.jacobian(ANGULAR + 1, joint);
  }

  /** Where a joint's axis is from the sole, by v = ω × r. The sole itself is −1. */
  private static double ahead(FrameRows sole, int joint) {
    return joint < 0 ? 0 : sole.jacobian(2, joint) / pitching(sole, joint);
  }

  private static double above(FrameRows sole, int joint) {
    return joint < 0 ? 0 : -sole.jacobian(0, joint) / pitching(sole, joint);
  }

  private static double length(FrameRows sole, int lower, int upper) {
    return Math.hypot(
        ahead(sole, upper) - ahead(sole, lower), above(sole, upper) - above(sole, lower));
  }

  /** How far forward the link between two joints leans, in radians. */
  private static double slant(FrameRows sole, int lower, int upper) {
    return Math.atan2(
        ahead(sole, upper) - ahead(sole, lower), above(sole, upper) - above(sole, lower));
  }

  /** The part of a joint's range that walking uses. */
  Range narrow(int joint, Range range) {
    return joint == knee
        ? new Range(Math.max(range.lower(), bent.lower()), Math.min(range.upper(), bent.upper()))
        : range;
  }
}
