package gaitsmith.report.internal.motion;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.internal.scene.Overlay;
import gaitsmith.report.internal.scene.Part;
import gaitsmith.report.internal.scene.Scene;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.sim.spatial.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The scene of a run in 3D. */
final class SpatialScene {
  private final SpatialRecording run;
  private final double weight;

  private SpatialScene(SpatialRecording run) {
    this.run = run;
    weight = run.walker.mass() * run.setup().gravity();
  }

  static Scene of(SpatialRecording run) {
    return new SpatialScene(run).scene();
  }

  private Scene scene() {
    Scene.Bounds bounds = Scene.Bounds.of(run.skeleton, List.of(pose(run.moments.get(0))));
    // The body sways with each step, and the camera should not.
    double[] x = run.strideMean(run.column(moment -> onFloor(moment.centre()).getX()));
    double[] y = run.strideMean(run.column(moment -> moment.centre()[1]));
    List<Scene.Still> stills = new ArrayList<>();
    List<Part> parts = List.of();
    int taken = 0;
    for (int i = 0; i < run.moments.size(); i++) {
      SpatialMoment now = run.moments.get(i);
      while (taken < run.steps.size() && run.steps.get(taken).landed() <= now.time()) {
        taken++;
      }
      Overlay overlay = new Overlay(run.skeleton, pose(now), bounds.above());
      addFoot(overlay, now.left());
      addFoot(overlay, now.right());
      String pushes =
          overlay.pushes(
              run.pushes(),
              now.time(),
              now.time() + SpatialRecorder.INTERVAL,
              onFloor(now.centre()),
              force -> Scene.toFloor(force, run.slope()));
      stills.add(
          new Scene.Still(
              now.time(),
              taken + 1,
              overlay.pose(),
              new Vector3D(x[i], y[i], 0),
              Double.NaN,
              floors(now) + (pushes.isEmpty() ? "" : " · " + pushes)));
      parts = i == 0 ? overlay.parts() : parts;
    }
    return new Scene(
        run.title(),
        Scene.View.SPACE,
        parts,
        List.of(),
        stills,
        bounds,
        ground(),
        run.slope(),
        run.resumptions,
        run.ending.failure().map(end -> "Stopped " + end.words() + "."));
  }

  private Vector3D onFloor(double[] world) {
    return Scene.toFloor(new Vector3D(world), run.slope());
  }

  private double[] pose(SpatialMoment moment) {
    double[] world = run.skeleton.pose(moment.q());
    return IntStream.range(0, world.length / 3)
        .mapToObj(i -> Scene.toFloor(Scene.point(world, i), run.slope()).toArray())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /**
   * The slip is the slowest loaded point's, along the sole's velocity: none for a foot that rolls.
   */
  private void addFoot(Overlay overlay, SpatialMoment.Foot foot) {
    boolean down = foot.load() > 0;
    Vector3D at = onFloor(down ? foot.pressure() : foot.position());
    overlay.contact(
        at, onFloor(foot.force()).scalarMultiply(down ? 1 / weight : 0), foot.friction());
    double direction = onFloor(foot.velocity()).getAlpha();
    overlay.arrow(
        at, new Vector3D(direction, 0).scalarMultiply(down ? foot.slipSpeed() : 0), Overlay.SLIP);
  }

  private String floors(SpatialMoment now) {
    if (run.scenario.isEmpty()) {
      return "floor unknown";
    }
    String left = number(now.left().friction(), 2);
    String right = number(now.right().friction(), 2);
    return left.equals(right) ? "μ " + left : "μ " + left + " left, " + right + " right";
  }

  private List<Scene.Ground> ground() {
    if (run.scenario.isEmpty()) {
      return List.of();
    }
    Floor first = run.scenario.get().terrain().floor();
    List<Scene.Ground> ground = new ArrayList<>();
    ground.add(Scene.Ground.of(Region.EVERYWHERE, Region.EVERYWHERE, first, first));
    // A region's sides are as seen from above.
    double cos = Math.cos(run.slope());
    for (Region region : run.regions()) {
      Range along = new Range(region.x().lower() / cos, region.x().upper() / cos);
      ground.add(Scene.Ground.of(along, region.y(), region.floor(), first));
    }
    return ground;
  }
}
