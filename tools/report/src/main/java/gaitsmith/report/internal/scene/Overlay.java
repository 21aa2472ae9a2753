package gaitsmith.report.internal.scene;

import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.files.Conditions;
import gaitsmith.runtime.sim.Push;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * What is drawn over the robot at one moment: forces, cones, slip and pushes. Each moment of a
 * scene must add the same things in the same order. An arrow or a cone of no size is not seen.
 */
public final class Overlay {
  public static final int FORCE = Palette.colour(1);
  public static final int SLIP = Palette.colour(2);
  public static final int PUSH = 0xB0307F;
  public static final int FOOTHOLD = 0x000000;

  // These are in shares of the robot's size.
  private static final double ARROW_WIDTH = 0.009;
  private static final double LONGEST_ARROW = 2;
  private static final double WEIGHT_ARROW = 0.4;
  private static final double CONE_SIDE = 0.22;

  private static final List<String> LINEAR = List.of("base_x", "base_y", "base_z");

  private final Skeleton skeleton;
  private final double[] robot;
  private final double size;
  private final List<Part> parts = new ArrayList<>();
  private final List<Vector3D> points = new ArrayList<>();

  /** Nothing yet, over a robot of this height in this pose. */
  public Overlay(Skeleton skeleton, double[] robot, double size) {
    this.skeleton = skeleton;
    this.robot = robot;
    this.size = size;
  }

  /**
   * The floor's force, in its friction cone.
   *
   * @param force in shares of the robot's weight
   * @param friction NaN if there is no cone to draw
   */
  public void contact(Vector3D at, Vector3D force, double friction) {
    double opening = Math.atan(friction);
    Vector3D rim =
        force.getZ() > 0 && Double.isFinite(friction)
            ? new Vector3D(Math.sin(opening), 0, Math.cos(opening))
            : Vector3D.ZERO;
    add(Part.Form.CONE, at, at.add(CONE_SIDE * size, rim), 0, FORCE);
    arrow(at, force.scalarMultiply(WEIGHT_ARROW * size), FORCE);
  }

  public void arrow(Vector3D from, Vector3D by, int colour) {
    double share = Math.min(1, LONGEST_ARROW * size / by.getNorm());
    add(Part.Form.ARROW, from, from.add(share, by), ARROW_WIDTH, colour);
  }

  /** A mesh that stands still in the floor's frame. */
  public void solid(Mesh mesh, int colour) {
    int first = robot.length / 3 + points.size();
    parts.add(
        new Part(
            Part.Form.SOLID, List.of(first, first + 1, first + 2), 0, colour, Optional.of(mesh)));
    points.addAll(List.of(Vector3D.ZERO, Vector3D.PLUS_I, Vector3D.PLUS_J));
  }

  /** The width is in shares of the robot's size. */
  public void line(Vector3D from, Vector3D to, double width, int colour) {
    add(Part.Form.LINE, from, to, width, colour);
  }

  /**
   * The pushes that act at some time from {@code from} until {@code to}: the force on the base as
   * an arrow onto a point, and any other as a disc on its joint.
   *
   * @param toFloor turns the base's axes into the floor's
   * @return those pushes in words, to follow a caption
   */
  public String pushes(
      List<Push> all, double from, double to, Vector3D onto, UnaryOperator<Vector3D> toFloor) {
    List<Push> acting =
        all.stream()
            .filter(push -> push.time() < to && push.time() + push.duration() > from)
            .toList();
    double strongest =
        all.stream()
            .filter(push -> LINEAR.contains(push.coordinate()))
            .mapToDouble(push -> Math.abs(push.force()))
            .max()
            .orElse(0);
    if (strongest > 0) {
      Vector3D force =
          new Vector3D(LINEAR.stream().mapToDouble(axis -> sum(acting, axis)).toArray());
      Vector3D by = toFloor.apply(force).scalarMultiply(WEIGHT_ARROW * size / strongest);
      add(Part.Form.ARROW, onto.subtract(by), onto, 2 * ARROW_WIDTH, PUSH);
    }
    for (String coordinate : all.stream().map(Push::coordinate).distinct().toList()) {
      if (!LINEAR.contains(coordinate)) {
        Vector3D at =
            sum(acting, coordinate) == 0
                ? Vector3D.NaN
                : Scene.point(robot, skeleton.pointOf(coordinate));
        line(at, at, 0.07, PUSH);
      }
    }
    return acting.stream()
        .map(push -> " · pushed with " + Conditions.force(push))
        .collect(Collectors.joining());
  }

  private static double sum(List<Push> pushes, String coordinate) {
    return pushes.stream()
        .filter(push -> push.coordinate().equals(coordinate))
        .mapToDouble(Push::force)
        .sum();
  }

  private void add(Part.Form form, Vector3D from, Vector3D to, double width, int colour) {
    int first = robot.length / 3 + points.size();
    parts.add(new Part(form, List.of(first, first + 1), width, colour, Optional.empty()));
    points.add(from);
    points.add(to);
  }

  /** The robot's parts, then these. */
  public List<Part> parts() {
    return Stream.concat(skeleton.parts().stream(), parts.stream()).toList();
  }

  /** The robot's points, then these. */
  public double[] pose() {
    return DoubleStream.concat(
            Arrays.stream(robot),
            points.stream().flatMapToDouble(point -> Arrays.stream(point.toArray())))
        .toArray();
  }
}
