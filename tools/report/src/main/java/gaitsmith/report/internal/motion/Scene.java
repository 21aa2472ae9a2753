package gaitsmith.report.internal.motion;

import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.files.Text;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * All that is needed to draw one run, in metres and in the floor's frame. The page's script and the
 * GIF are drawn from the same scene.
 */
public final class Scene {
  /**
   * A stretch of floor, which lasts until the next.
   *
   * @param from where it starts along the floor
   */
  public record Ground(double from, int colour, String label) {}

  /** What a camera that follows the root link must take in. */
  public record Bounds(double behind, double ahead, double below, double above) {}

  static final int FORCE = Palette.colour(1);
  static final int SLIP = Palette.colour(2);
  private static final int GRIPPY = 0xD8D2C4;
  private static final int SLIPPERY = 0xBFE0F5;

  private final Recording run;
  private final double[][] poses;

  public Scene(Recording run) {
    this.run = run;
    poses = run.poses;
  }

  public Recording run() {
    return run;
  }

  /** For each moment, x and z of each of the skeleton's points. */
  public double[][] poses() {
    return poses;
  }

  public boolean hasFeet() {
    return run.model.layout().hasFeet();
  }

  public double slope() {
    return hasFeet() ? run.setup.terrain().slope() : 0;
  }

  /** Of the whole run, but for a failed step, which may fling the robot anywhere. */
  public Bounds bounds() {
    double[] reach = new double[4];
    for (int i = 0; i < poses.length; i++) {
      if (i == 0 || run.moments.get(i).step() <= run.result().steps().size()) {
        for (int k = 0; k < poses[i].length; k += 2) {
          reach[0] = Math.max(reach[0], poses[i][0] - poses[i][k]);
          reach[1] = Math.max(reach[1], poses[i][k] - poses[i][0]);
          reach[2] = Math.max(reach[2], -poses[i][k + 1]);
          reach[3] = Math.max(reach[3], poses[i][k + 1]);
        }
      }
    }
    return new Bounds(reach[0], reach[1], reach[2], Math.max(reach[3], 1e-3));
  }

  /** Metres of arrow for each newton: the median normal force is 0.4 of the robot's height. */
  public double forceScale() {
    double[] forces =
        Arrays.stream(run.column(Moment::normalForce))
            .map(Math::abs)
            .filter(force -> force > 0)
            .sorted()
            .toArray();
    return forces.length == 0 ? 0 : 0.4 * bounds().above() / forces[forces.length / 2];
  }

  /**
   * The floors that were walked on, bluer as they grip less. Each starts between two footprints.
   */
  public List<Ground> ground() {
    List<Ground> ground = new ArrayList<>();
    Moment before = null;
    for (Moment moment : run.moments) {
      if (before == null || !moment.patch().equals(before.patch())) {
        Patch patch = moment.patch();
        double from =
            before == null
                ? -Double.MAX_VALUE
                : patch.by() == Patch.Measure.POSITION
                    ? patch.from()
                    : (before.landing() + moment.landing()) / 2;
        ground.add(new Ground(from, colour(patch.floor()), label(patch)));
      }
      before = moment;
    }
    return ground;
  }

  /** By its grip against that of the terrain's first floor, so that rivals agree on it. */
  private int colour(Floor floor) {
    double share = grip(floor) / grip(run.setup.terrain().floor());
    return share < 1 ? Palette.mix(GRIPPY, SLIPPERY, Math.min(1, 4 * (1 - share))) : GRIPPY;
  }

  /** The friction of a slide at 0.1 m/s. */
  private static double grip(Floor floor) {
    return floor.slides() ? floor.friction(0.1) : floor.frictionLimit();
  }

  private String label(Patch patch) {
    List<String> words = new ArrayList<>();
    Floor floor = patch.floor();
    if (floor instanceof SmoothFloor smooth) {
      words.add(
          "μ " + Text.number(smooth.mu(), 3) + " over " + Text.number(smooth.speed(), 3) + " m/s");
    } else if (floor instanceof CoulombFloor coulomb) {
      words.add(
          "μs "
              + Text.number(coulomb.staticFriction(), 3)
              + ", μk "
              + Text.number(coulomb.kineticFriction(), 3));
    } else if (hasFeet()) {
      words.add("no slip");
    }
    if (patch.slipLevel() != 0 || !hasFeet()) {
      words.add("slip level " + Text.number(patch.slipLevel(), 3) + " m/s");
    }
    if (slope() != 0) {
      words.add("slope " + Text.number(Math.toDegrees(slope()), 3) + "°");
    }
    return String.join(", ", words);
  }
}
