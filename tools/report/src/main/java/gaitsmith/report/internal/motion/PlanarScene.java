package gaitsmith.report.internal.motion;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.internal.files.Conditions;
import gaitsmith.report.internal.scene.Overlay;
import gaitsmith.report.internal.scene.Part;
import gaitsmith.report.internal.scene.Scene;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.workbench.run.PlanarWalk;
import gaitsmith.workbench.run.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The scene of a planar walker's run. */
public final class PlanarScene {
  private final Recording<PlanarWalk> recording;
  private final List<Row> rows;
  private final List<double[]> poses;
  private final Terrain terrain;
  private final boolean hasFeet;
  private final double weight;
  private final Scene.Bounds bounds;

  private PlanarScene(Recording<PlanarWalk> recording) {
    this.recording = recording;
    rows = recording.rows();
    poses = rows.stream().map(recording::pose).toList();
    terrain = recording.run().walker().setup().terrain();
    hasFeet = !recording.run().walker().soles().isEmpty();
    // The median normal force, which a fall's peak does not move.
    double[] forces =
        Arrays.stream(recording.column("lambda_n"))
            .map(Math::abs)
            .filter(force -> force > 0)
            .sorted()
            .toArray();
    weight = forces.length == 0 ? 1 : forces[forces.length / 2];
    // A failed step may fling the robot anywhere.
    long sound =
        rows.stream()
            .filter(row -> row.get("step") <= recording.run().result().steps().size())
            .count();
    bounds = Scene.Bounds.of(recording.skeleton(), poses.subList(0, Math.max(1, (int) sound)));
  }

  public static Scene of(Recording<PlanarWalk> recording) {
    return new PlanarScene(recording).scene();
  }

  private Scene scene() {
    boolean slides =
        hasFeet && rows.stream().anyMatch(row -> Math.abs(row.get("slip_velocity")) > 1e-6);
    List<Scene.Still> stills = new ArrayList<>();
    List<Part> parts = List.of();
    for (int i = 0; i < rows.size(); i++) {
      Row now = rows.get(i);
      double until = rows.get(Math.min(i + 1, rows.size() - 1)).time();
      Vector3D root = Scene.point(poses.get(i), 0);
      Overlay overlay = new Overlay(recording.skeleton(), poses.get(i), bounds.above());
      if (hasFeet) {
        addContact(overlay, now);
      }
      String pushes =
          overlay.pushes(
              recording.run().pushes(), now.time(), until, root, UnaryOperator.identity());
      double focus = root.getX() + (hasFeet ? 0 : (bounds.ahead() - bounds.behind()) / 2);
      stills.add(
          new Scene.Still(
              now.time(),
              (int) now.get("step"),
              overlay.pose(),
              new Vector3D(focus, 0, 0),
              slides ? now.get("foot_x") - now.get("step_origin") : Double.NaN,
              label(patch(now)) + pushes));
      parts = i == 0 ? overlay.parts() : parts;
    }
    String step = "Stopped in step " + (recording.run().result().steps().size() + 1);
    return new Scene(
        recording.title(),
        hasFeet ? Scene.View.SIDE : Scene.View.MECHANISM,
        parts,
        recording.skeleton().labels(),
        stills,
        bounds,
        ground(),
        slope(),
        recording.resumptions(),
        recording.run().findings().ending().map(end -> step + ", " + end.words() + "."));
  }

  /** Under the floor, where the foot landed and how fast it slides. Over it, the force. */
  private void addContact(Overlay overlay, Row now) {
    double depth = -0.09 * bounds.above();
    double landing = now.get("step_origin");
    double foot = now.get("foot_x");
    overlay.arrow(
        new Vector3D(landing, 0, depth / 1.5), new Vector3D(0, 0, -depth / 2), Overlay.SLIP);
    overlay.line(new Vector3D(landing, 0, 0), new Vector3D(foot, 0, 0), 0.016, Overlay.SLIP);
    overlay.arrow(
        new Vector3D(foot, 0, depth), new Vector3D(now.get("slip_velocity"), 0, 0), Overlay.SLIP);
    Vector3D centre = new Vector3D(foot + now.get("centre_of_pressure"), 0, 0);
    overlay.contact(
        centre,
        new Vector3D(now.get("lambda_t") / weight, 0, now.get("lambda_n") / weight),
        now.get("friction_limit"));
    overlay.line(centre, centre, 0.03, Overlay.FORCE);
  }

  private double slope() {
    return hasFeet ? terrain.slope() : 0;
  }

  private Patch patch(Row row) {
    int number = (int) row.get("patch");
    return number == 0 ? Patch.fromStep(1, terrain.floor()) : terrain.patches().get(number - 1);
  }

  /** The floors that were walked on. One that is counted in steps starts between two footprints. */
  private List<Scene.Ground> ground() {
    List<Scene.Ground> ground =
        new ArrayList<>(List.of(ground(Double.NEGATIVE_INFINITY, patch(rows.get(0)))));
    for (int i = 1; i < rows.size(); i++) {
      Patch patch = patch(rows.get(i));
      if (!patch.equals(patch(rows.get(i - 1)))) {
        double between = (rows.get(i - 1).get("step_origin") + rows.get(i).get("step_origin")) / 2;
        ground.add(ground(patch.by() == Patch.Measure.POSITION ? patch.from() : between, patch));
      }
    }
    return ground;
  }

  private Scene.Ground ground(double from, Patch patch) {
    return Scene.Ground.of(
        new Range(from, Double.POSITIVE_INFINITY),
        Region.EVERYWHERE,
        patch.floor(),
        terrain.floor());
  }

  private String label(Patch patch) {
    List<String> words = new ArrayList<>();
    if (hasFeet) {
      words.add(Conditions.words(patch.floor()));
    }
    if (patch.slipLevel() != 0 || !hasFeet) {
      words.add("slip level " + number(patch.slipLevel(), 3) + " m/s");
    }
    if (slope() != 0) {
      words.add("slope " + number(Math.toDegrees(slope()), 3) + "°");
    }
    return String.join(", ", words);
  }
}
