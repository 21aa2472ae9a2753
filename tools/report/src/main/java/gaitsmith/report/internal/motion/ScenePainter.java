package gaitsmith.report.internal.motion;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;

/** Paints a scene as the page's scene.js does, but without words, for which it would need fonts. */
final class ScenePainter {
  private static final int INK = 0x55606A;
  private static final int STOPPED = 0xFDF1E8;

  private final Scene scene;
  private final double[] times;
  private final Scene.Bounds bounds;
  private final List<Scene.Ground> ground;
  private final double forceScale;
  private final double size;

  ScenePainter(Scene scene) {
    this.scene = scene;
    times = scene.column(Scene.Still::time);
    bounds = scene.bounds();
    ground = scene.ground();
    forceScale = scene.forceScale();
    size = bounds.above();
  }

  double start() {
    return scene.resumptionTime();
  }

  double end() {
    return times[times.length - 1];
  }

  /** Paints the last moment that is not after the given time, in a box at the pen's origin. */
  void paint(Graphics2D pen, double time, int width, int height) {
    int found = Arrays.binarySearch(times, time);
    int index = found >= 0 ? found : Math.max(0, -found - 2);
    double[] pose = scene.stills().get(index).pose();
    boolean stopped = time >= end() && scene.failure().isPresent();
    pen.setColor(stopped ? new Color(STOPPED) : Color.WHITE);
    pen.fillRect(0, 0, width, height);
    double scale =
        Math.min(
            height / (bounds.below() + bounds.above() + 0.3 * size),
            width / (bounds.behind() + bounds.ahead() + 0.5 * size));
    pen.translate(
        width / 2.0, height / 2.0 + scale * (bounds.above() - bounds.below() - 0.06 * size) / 2);
    pen.scale(scale, -scale);
    pen.rotate(-scene.slope());
    pen.translate(-pose[0] - (scene.hasFeet() ? 0 : (bounds.ahead() - bounds.behind()) / 2), 0);
    if (scene.hasFeet() && !ground.isEmpty()) {
      paintGround(pen, pose[0], (width + height) / scale);
    }
    for (Skeleton.Part part : scene.skeleton().parts()) {
      int from = 2 * part.from();
      int to = 2 * part.to();
      stroke(
          pen,
          new Line2D.Double(pose[from], pose[from + 1], pose[to], pose[to + 1]),
          part.width(),
          part.colour());
    }
    if (scene.hasFeet()) {
      paintContact(pen, scene.stills().get(index).contact());
    }
  }

  private void paintGround(Graphics2D pen, double x, double reach) {
    for (Scene.Ground stretch : ground) {
      pen.setColor(new Color(stretch.colour()));
      pen.fill(
          new Rectangle2D.Double(Math.max(stretch.from(), x - reach), -reach, 2 * reach, reach));
    }
    stroke(pen, new Line2D.Double(x - reach, 0, x + reach, 0), 0.004, INK);
    double spacing = Math.pow(2, Math.rint(Math.log(size / 3) / Math.log(2)));
    for (int k = 0; k < 2 * reach / spacing; k++) {
      double at = (Math.ceil((x - reach) / spacing) + k) * spacing;
      stroke(pen, new Line2D.Double(at, 0, at - 0.04 * size, -0.04 * size), 0.003, INK);
    }
  }

  private void paintContact(Graphics2D pen, Scene.Contact now) {
    double depth = -0.09 * size;
    arrow(pen, now.landing(), depth / 1.5, 0, -depth / 2, Scene.SLIP);
    stroke(pen, new Line2D.Double(now.landing(), 0, now.foot(), 0), 0.016, Scene.SLIP);
    arrow(pen, now.foot(), depth, now.slipVelocity(), 0, Scene.SLIP);
    double centre = now.foot() + now.pressure();
    arrow(
        pen,
        centre,
        0,
        now.tangentForce() * forceScale,
        now.normalForce() * forceScale,
        Scene.FORCE);
    stroke(pen, new Line2D.Double(centre, 0, centre, 0), 0.03, Scene.FORCE);
  }

  private void arrow(Graphics2D pen, double x, double z, double dx, double dz, int colour) {
    double length = Math.min(Math.hypot(dx, dz), 2 * size);
    if (length > 0.005 * size) {
      double angle = Math.atan2(dz, dx);
      Line2D shaft = ray(x, z, angle, length);
      stroke(pen, shaft, 0.009, colour);
      for (double barb : new double[] {angle - 0.45, angle + 0.45}) {
        stroke(
            pen,
            ray(shaft.getX2(), shaft.getY2(), barb, -Math.min(length, 0.035 * size)),
            0.009,
            colour);
      }
    }
  }

  private static Line2D ray(double x, double z, double angle, double length) {
    return new Line2D.Double(x, z, x + length * Math.cos(angle), z + length * Math.sin(angle));
  }

  private void stroke(Graphics2D pen, Line2D line, double width, int colour) {
    pen.setColor(new Color(colour));
    pen.setStroke(
        new BasicStroke((float) (width * size), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(line);
  }
}
