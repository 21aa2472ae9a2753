package gaitsmith.report.internal.motion;

import gaitsmith.report.internal.figure.Palette;
import gaitsmith.runtime.contact.Floor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * All that is needed to draw one view of a run, in metres and in the floor's frame. The page's
 * script and the GIF are drawn from the same scene.
 *
 * @param bounds without a failed step, which may fling the robot anywhere
 * @param ground empty if the floor is unknown, and is then not drawn
 * @param resumption the first still after those that a long run leaves out; 0 if none are
 * @param failure why the run ended early
 */
public record Scene(
    String title,
    Skeleton skeleton,
    List<Still> stills,
    Bounds bounds,
    List<Ground> ground,
    double slope,
    boolean hasFeet,
    int resumption,
    Optional<String> failure) {
  static final int FORCE = Palette.colour(1);
  static final int SLIP = Palette.colour(2);
  private static final int GRIPPY = 0xD8D2C4;
  private static final int SLIPPERY = 0xBFE0F5;

  /**
   * One moment.
   *
   * @param pose across and up, for each of the skeleton's points
   */
  public record Still(double time, int step, double[] pose, Contact contact) {}

  /**
   * The foot that landed last, and the floor's force.
   *
   * @param landing where the foot landed
   * @param foot where it is now
   * @param pressure how far ahead of that the centre of pressure is
   */
  public record Contact(
      double landing,
      double foot,
      double slipVelocity,
      double pressure,
      double tangentForce,
      double normalForce) {}

  /**
   * A stretch of floor, which lasts until the next.
   *
   * @param from where it starts along the floor
   */
  public record Ground(double from, int colour, String label) {
    /** Bluer as it grips less than the terrain's first floor, so that rivals agree on it. */
    static int colour(Floor floor, Floor first) {
      double share = grip(floor) / grip(first);
      return share < 1 ? Palette.mix(GRIPPY, SLIPPERY, Math.min(1, 4 * (1 - share))) : GRIPPY;
    }

    /** The friction of a slide at 0.1 m/s. */
    private static double grip(Floor floor) {
      return floor.slides() ? floor.friction(0.1) : floor.frictionLimit();
    }
  }

  /** What a camera that follows the root link must take in. */
  public record Bounds(double behind, double ahead, double below, double above) {
    static Bounds of(List<Still> stills) {
      double[] reach = new double[4];
      for (Still still : stills) {
        double[] pose = still.pose();
        for (int k = 0; k < pose.length; k += 2) {
          reach[0] = Math.max(reach[0], pose[0] - pose[k]);
          reach[1] = Math.max(reach[1], pose[k] - pose[0]);
          reach[2] = Math.max(reach[2], -pose[k + 1]);
          reach[3] = Math.max(reach[3], pose[k + 1]);
        }
      }
      return new Bounds(reach[0], reach[1], reach[2], Math.max(reach[3], 1e-3));
    }
  }

  /** A figure of each still. */
  public double[] column(ToDoubleFunction<Still> figure) {
    return stills.stream().mapToDouble(figure).toArray();
  }

  /** When the last stretch without a gap begins. */
  public double resumptionTime() {
    return stills.get(resumption).time();
  }

  /** Metres of arrow for each newton: the median normal force is 0.4 of the robot's height. */
  public double forceScale() {
    double[] forces =
        Arrays.stream(column(still -> still.contact().normalForce()))
            .map(Math::abs)
            .filter(force -> force > 0)
            .sorted()
            .toArray();
    return forces.length == 0 ? 0 : 0.4 * bounds.above() / forces[forces.length / 2];
  }
}
