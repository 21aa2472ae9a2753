package gaitsmith.report.internal.scene;

import gaitsmith.report.internal.figure.Palette;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.Range;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * All that is needed to draw a run: points that move, and parts between them. It is in metres and
 * in the floor's frame, whose z is the floor's normal. The page's scripts and the GIF draw the same
 * scene, and know nothing of feet or forces.
 *
 * @param parts in the order in which to paint them
 * @param ground each piece lies over those before it; empty if the floor is unknown
 * @param slope of the floor, in radians and downhill along x
 * @param resumptions the first still after each gap that a long run leaves
 * @param failure why the run ended early
 */
public record Scene(
    String title,
    View view,
    List<Part> parts,
    List<Label> labels,
    List<Still> stills,
    Bounds bounds,
    List<Ground> ground,
    double slope,
    List<Integer> resumptions,
    Optional<String> failure) {
  private static final int GRIPPY = 0xD8D2C4;
  private static final int SLIPPERY = 0xBFE0F5;

  /** How it is looked at. */
  public enum View {
    /** From the side, without a floor. */
    MECHANISM,
    /** From the side, on a floor. */
    SIDE,
    /** From any direction. */
    SPACE
  }

  /** A name to write beside a point. */
  public record Label(int point, String text) {}

  /**
   * One moment.
   *
   * @param pose x, y and z of each point in turn
   * @param focus the place on the floor that the camera follows
   * @param slid how far the stance foot has slid; NaN where that is not told
   */
  public record Still(
      double time, int step, double[] pose, Vector3D focus, double slid, String caption) {}

  /** A rectangle of the floor. */
  public record Ground(Range x, Range y, int colour) {
    /** Bluer as it grips less than the terrain's first floor, so that rivals agree on it. */
    public static Ground of(Range x, Range y, Floor floor, Floor first) {
      double share = grip(floor) / grip(first);
      return new Ground(
          x, y, share < 1 ? Palette.mix(GRIPPY, SLIPPERY, Math.min(1, 4 * (1 - share))) : GRIPPY);
    }

    /** The friction of a slide at 0.1 m/s. */
    private static double grip(Floor floor) {
      return floor.slides() ? floor.friction(0.1) : floor.frictionLimit();
    }
  }

  /** What a camera that follows the root link must take in. The last is the robot's size. */
  public record Bounds(double behind, double ahead, double below, double above) {
    /** Around the robot in these poses, the first of which also places its solids. */
    public static Bounds of(Skeleton skeleton, List<double[]> poses) {
      double[] reach = new double[4];
      for (Part part : skeleton.parts()) {
        for (double[] pose : part.mesh().isPresent() ? poses.subList(0, 1) : poses) {
          for (Vector3D point : outline(part, pose)) {
            reach[0] = Math.max(reach[0], pose[0] - point.getX());
            reach[1] = Math.max(reach[1], point.getX() - pose[0]);
            reach[2] = Math.max(reach[2], -point.getZ());
            reach[3] = Math.max(reach[3], point.getZ());
          }
        }
      }
      return new Bounds(reach[0], reach[1], reach[2], Math.max(reach[3], 1e-3));
    }

    private static List<Vector3D> outline(Part part, double[] pose) {
      if (part.mesh().isEmpty()) {
        return List.of(part.point(0, pose), part.point(1, pose));
      }
      double[] vertices = part.placed(pose).vertices();
      return IntStream.range(0, vertices.length / 3).mapToObj(i -> point(vertices, i)).toList();
    }
  }

  /** One of the points of a pose, or of a mesh's vertices. */
  public static Vector3D point(double[] pose, int index) {
    return new Vector3D(pose[3 * index], pose[3 * index + 1], pose[3 * index + 2]);
  }

  /** A vector of the world in the axes of a floor of this slope. */
  public static Vector3D toFloor(Vector3D world, double slope) {
    double cos = Math.cos(slope);
    double sin = Math.sin(slope);
    return new Vector3D(
        cos * world.getX() - sin * world.getZ(),
        world.getY(),
        sin * world.getX() + cos * world.getZ());
  }

  /** A figure of each still. */
  public double[] column(ToDoubleFunction<Still> figure) {
    return stills.stream().mapToDouble(figure).toArray();
  }

  /** When the last stretch without a gap begins. */
  public double resumptionTime() {
    return stills.get(resumptions.isEmpty() ? 0 : resumptions.get(resumptions.size() - 1)).time();
  }

  double end() {
    return stills.get(stills.size() - 1).time();
  }
}
