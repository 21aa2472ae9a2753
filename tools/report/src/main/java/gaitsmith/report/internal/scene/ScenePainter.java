package gaitsmith.report.internal.scene;

import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.geometry.Primitives;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Paints a scene as the page's scripts do, but without words, for which it would need fonts. */
final class ScenePainter {
  private static final int INK = 0x55606A;
  private static final int GRID = 0x9A9E9E;
  private static final int STOPPED = 0xFDF1E8;
  private static final int CONE_OPACITY = 50;

  /** Solids are drawn on this many times the pixels each way, which smooths their edges. */
  private static final int FINER = 2;

  private final Scene scene;
  private final Scene.Still still;
  private final Graphics2D pen;
  private final Camera camera;
  private final double size;

  private ScenePainter(Scene scene, Scene.Still still, Graphics2D pen, Camera camera) {
    this.scene = scene;
    this.still = still;
    this.pen = pen;
    this.camera = camera;
    size = scene.bounds().above();
  }

  /** Paints the last moment that is not after the given time, in a box at the pen's origin. */
  static void paint(Scene scene, double time, Graphics2D pen, int width, int height) {
    double[] times = scene.column(Scene.Still::time);
    int found = Arrays.binarySearch(times, time);
    Scene.Still still = scene.stills().get(found >= 0 ? found : Math.max(0, -found - 2));
    boolean stopped = time >= scene.end() && scene.failure().isPresent();
    pen.setColor(stopped ? new Color(STOPPED) : Color.WHITE);
    pen.fillRect(0, 0, width, height);
    new ScenePainter(scene, still, pen, Camera.on(scene, still, width, height)).paint();
  }

  private void paint() {
    boolean space = scene.view() == Scene.View.SPACE;
    if (space) {
      paintFloor();
      paintRobot();
    } else if (scene.view() == Scene.View.SIDE) {
      paintFloorInSection();
    }
    for (Part part : scene.parts()) {
      Vector3D from = part.point(0, still.pose());
      Vector3D to = part.point(1, still.pose());
      if ((space && part.form().isRobots()) || !Double.isFinite(from.distance(to))) {
        continue;
      }
      switch (part.form()) {
        case ARROW -> arrow(from, to, part);
        case CONE -> cone(from, to, part.colour());
        default -> line(from, to, part.width(), part.colour());
      }
    }
  }

  /** Further from the focus than this, in metres, nothing is in the picture. */
  private double reach() {
    return (camera.width() + camera.height()) / camera.scale();
  }

  private double near(double focus, double value) {
    return Math.max(focus - reach(), Math.min(focus + reach(), value));
  }

  /** The places of the floor's marks along an axis: a power of two apart. */
  private double[] marks(double focus) {
    double spacing = Math.pow(2, Math.rint(Math.log(size / 3) / Math.log(2)));
    double first = Math.ceil((focus - reach()) / spacing);
    return IntStream.range(0, (int) (2 * reach() / spacing))
        .mapToDouble(k -> (first + k) * spacing)
        .toArray();
  }

  private void paintFloorInSection() {
    double x = still.focus().getX();
    for (Scene.Ground piece : scene.ground()) {
      double from = near(x, piece.x().lower());
      double to = near(x, piece.x().upper());
      fill(
          new Color(piece.colour()),
          new Vector3D(from, 0, 0),
          new Vector3D(to, 0, 0),
          new Vector3D(to, 0, -reach()),
          new Vector3D(from, 0, -reach()));
    }
    line(new Vector3D(x - reach(), 0, 0), new Vector3D(x + reach(), 0, 0), 0.004, INK);
    for (double at : marks(x)) {
      line(new Vector3D(at, 0, 0), new Vector3D(at - 0.04 * size, 0, -0.04 * size), 0.003, INK);
    }
  }

  private void paintFloor() {
    double x = still.focus().getX();
    double y = still.focus().getY();
    // The floor moves in every frame, so smoothed edges or whole grid lines would double the file.
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    for (Scene.Ground piece : scene.ground()) {
      double back = near(x, piece.x().lower());
      double front = near(x, piece.x().upper());
      double right = near(y, piece.y().lower());
      double left = near(y, piece.y().upper());
      fill(
          new Color(piece.colour()),
          new Vector3D(back, right, 0),
          new Vector3D(front, right, 0),
          new Vector3D(front, left, 0),
          new Vector3D(back, left, 0));
    }
    double pixel = 1 / (camera.scale() * size);
    double arm = 0.02 * size;
    for (double along : marks(x)) {
      for (double across : marks(y)) {
        line(
            new Vector3D(along - arm, across, 0),
            new Vector3D(along + arm, across, 0),
            pixel,
            GRID);
        line(
            new Vector3D(along, across - arm, 0),
            new Vector3D(along, across + arm, 0),
            pixel,
            GRID);
      }
    }
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
  }

  private void paintRobot() {
    Raster raster = new Raster(camera.finer(FINER));
    for (Part part : scene.parts()) {
      if (part.form().isRobots()) {
        raster.add(
            part.form() == Part.Form.SOLID ? part.placed(still.pose()) : rod(part), part.colour());
      }
    }
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.drawImage(raster.image(), 0, 0, camera.width(), camera.height(), null);
  }

  private Mesh rod(Part part) {
    Vector3D from = part.point(0, still.pose());
    Vector3D span = part.point(1, still.pose()).subtract(from);
    Rotation turn = span.getNorm() > 0 ? new Rotation(Vector3D.PLUS_K, span) : Rotation.IDENTITY;
    return Primitives.capsule(part.width() * size / 2, span.getNorm())
        .moved(new Pose(from.add(0.5, span), turn)::point);
  }

  private void arrow(Vector3D from, Vector3D to, Part part) {
    Vector3D tail = camera.project(from);
    Vector3D tip = camera.project(to);
    double length = Math.hypot(tip.getX() - tail.getX(), tip.getY() - tail.getY()) / camera.scale();
    if (length > 0.005 * size) {
      line(from, to, part.width(), part.colour());
      double angle = Math.atan2(tail.getY() - tip.getY(), tip.getX() - tail.getX());
      double head = Math.min(length, 4 * part.width() * size);
      for (double barb : new double[] {angle - 0.45, angle + 0.45}) {
        Vector3D back = new Vector3D(Math.cos(barb), camera.right(), Math.sin(barb), camera.up());
        line(to, to.subtract(head, back), part.width(), part.colour());
      }
    }
  }

  /** The outline of a cone is that of the triangles from its apex to each piece of its rim. */
  private void cone(Vector3D apex, Vector3D rim, int colour) {
    int sides = 32;
    Vector3D centre = new Vector3D(apex.getX(), apex.getY(), rim.getZ());
    double radius = rim.distance(centre);
    Area outline = new Area();
    for (int side = 0; side < sides; side++) {
      Vector3D one = centre.add(radius, new Vector3D(2 * Math.PI * side / sides, 0));
      Vector3D next = centre.add(radius, new Vector3D(2 * Math.PI * (side + 1) / sides, 0));
      outline.add(new Area(polygon(apex, one, next)));
    }
    pen.setColor(new Color(CONE_OPACITY << 24 | colour, true));
    pen.fill(outline);
  }

  private void fill(Color colour, Vector3D... corners) {
    pen.setColor(colour);
    pen.fill(polygon(corners));
  }

  private Path2D polygon(Vector3D... corners) {
    Path2D path = new Path2D.Double();
    for (Vector3D corner : corners) {
      Vector3D seen = camera.project(corner);
      if (path.getCurrentPoint() == null) {
        path.moveTo(seen.getX(), seen.getY());
      } else {
        path.lineTo(seen.getX(), seen.getY());
      }
    }
    return path;
  }

  /** With round ends, so a dot if it has no length. Its width is a share of the robot's size. */
  private void line(Vector3D from, Vector3D to, double width, int colour) {
    pen.setColor(new Color(colour));
    pen.setStroke(
        new BasicStroke(
            (float) (width * size * camera.scale()),
            BasicStroke.CAP_ROUND,
            BasicStroke.JOIN_ROUND));
    pen.draw(polygon(from, to));
  }
}
