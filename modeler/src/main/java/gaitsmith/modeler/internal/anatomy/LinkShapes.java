package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Some links' solid shapes, which can touch the floor; or if none can be read, those that they are
 * drawn with.
 *
 * @param drawn whether they are the latter
 * @param unread why a shape that should be among them is not
 */
record LinkShapes(List<Ball> balls, boolean drawn, Optional<Problem> unread) {
  static LinkShapes of(List<Link> links, PosedTree pose) {
    LinkShapes solid = read(links, pose, false);
    if (solid.isWhole()) {
      return solid;
    }
    LinkShapes seen = read(links, pose, true);
    if (seen.isWhole()) {
      return new LinkShapes(
          Stream.concat(solid.balls.stream(), seen.balls.stream()).toList(),
          true,
          Optional.empty());
    }
    return solid.balls.isEmpty()
        ? new LinkShapes(seen.balls, true, solid.unread.or(seen::unread))
        : solid;
  }

  /** Whatever can be read of one link. */
  static Stream<Ball> solidAndDrawn(Link link, PosedTree pose) {
    return Stream.of(false, true).flatMap(drawn -> read(List.of(link), pose, drawn).balls.stream());
  }

  private boolean isWhole() {
    return !balls.isEmpty() && unread.isEmpty();
  }

  private static LinkShapes read(List<Link> links, PosedTree pose, boolean drawn) {
    List<Ball> balls = new ArrayList<>();
    List<Problem> unread = new ArrayList<>();
    for (Link link : links) {
      List<Shape> shapes =
          drawn
              ? link.visuals().stream()
                  .filter(visual -> !visual.standIn() || link.shapes().isEmpty())
                  .<Shape>map(visual -> new Shape.Surface(visual.mesh()))
                  .toList()
              : link.shapes();
      for (Shape shape : shapes) {
        try {
          balls.addAll(Ball.of(shape, pose.frame(link.name())));
        } catch (InputException e) {
          unread.addAll(e.problems());
        }
      }
    }
    return new LinkShapes(balls, drawn, unread.stream().findFirst());
  }

  double lowest() {
    return balls.stream()
        .mapToDouble(ball -> ball.bottom().getZ())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
