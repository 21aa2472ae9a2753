package gaitsmith.report.internal.motion;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.report.internal.files.Conditions;
import gaitsmith.report.internal.scene.Overlay;
import gaitsmith.report.internal.scene.Part;
import gaitsmith.report.internal.scene.Scene;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.sim.spatial.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The scene of a planar walker's run. */
final class PlanarScene {
  private final Recording run;
  private final boolean hasFeet;
  private final boolean slides;
  private final double weight;
  private final Scene.Bounds bounds;

  private PlanarScene(Recording run) {
    this.run = run;
    hasFeet = run.model.layout().hasFeet();
    slides =
        hasFeet && run.moments.stream().anyMatch(moment -> Math.abs(moment.slipVelocity()) > 1e-6);
    // The median normal force, which a fall's peak does not move.
    double[] forces =
        Arrays.stream(run.column(Moment::normalForce))
            .map(Math::abs)
            .filter(force -> force > 0)
            .sorted()
            .toArray();
    weight = forces.length == 0 ? 1 : forces[forces.length / 2];
    // A failed step may fling the robot anywhere.
    int sound =
        (int)
            run.moments.stream()
                .filter(moment -> moment.step() <= run.result().steps().size())
                .count();
    bounds =
        Scene.Bounds.of(run.skeleton(), Arrays.asList(run.poses).subList(0, Math.max(1, sound)));
  }

  static Scene of(Recording run) {
    return new PlanarScene(run).scene();
  }

  private Scene scene() {
    List<Scene.Still> stills = new ArrayList<>();
    List<Part> parts = List.of();
    for (int i = 0; i < run.poses.length; i++) {
      Moment now = run.moments.get(i);
      double until = run.moments.get(Math.min(i + 1, run.poses.length - 1)).time();
      Vector3D root = Scene.point(run.poses[i], 0);
      Overlay overlay = new Overlay(run.skeleton(), run.poses[i], bounds.above());
      if (hasFeet) {
        addContact(overlay, now);
      }
      String pushes =
          overlay.pushes(run.settings.pushes(), now.time(), until, root, UnaryOperator.identity());
      double focus = root.getX() + (hasFeet ? 0 : (bounds.ahead() - bounds.behind()) / 2);
      stills.add(
          new Scene.Still(
              now.time(),
              now.step(),
              overlay.pose(),
              new Vector3D(focus, 0, 0),
              slides ? now.foot() - now.landing() : Double.NaN,
              label(now.patch()) + (pushes.isEmpty() ? "" : " · " + pushes)));
      parts = i == 0 ? overlay.parts() : parts;
    }
    return new Scene(
        run.title(),
        hasFeet ? Scene.View.SIDE : Scene.View.MECHANISM,
        parts,
        run.skeleton().labels(),
        stills,
        bounds,
        ground(),
        slope(),
        run.resumptions(),
        run.failure());
  }

  /** Under the floor, where the foot landed and how fast it slides. Over it, the force. */
  private void addContact(Overlay overlay, Moment now) {
    double depth = -0.09 * bounds.above();
    overlay.arrow(
        new Vector3D(now.landing(), 0, depth / 1.5), new Vector3D(0, 0, -depth / 2), Overlay.SLIP);
    overlay.line(
        new Vector3D(now.landing(), 0, 0), new Vector3D(now.foot(), 0, 0), 0.016, Overlay.SLIP);
    overlay.arrow(
        new Vector3D(now.foot(), 0, depth), new Vector3D(now.slipVelocity(), 0, 0), Overlay.SLIP);
    Vector3D centre = new Vector3D(now.foot() + now.pressure(), 0, 0);
    overlay.contact(
        centre,
        new Vector3D(now.tangentForce() / weight, 0, now.normalForce() / weight),
        now.frictionLimit());
    overlay.line(centre, centre, 0.03, Overlay.FORCE);
  }

  private double slope() {
    return hasFeet ? run.setup.terrain().slope() : 0;
  }

  /** The floors that were walked on. One that is counted in steps starts between two footprints. */
  private List<Scene.Ground> ground() {
    List<Scene.Ground> ground = new ArrayList<>();
    Moment before = null;
    for (Moment moment : run.moments) {
      if (before == null || !moment.patch().equals(before.patch())) {
        Patch patch = moment.patch();
        double from =
            before == null
                ? Double.NEGATIVE_INFINITY
                : patch.by() == Patch.Measure.POSITION
                    ? patch.from()
                    : (before.landing() + moment.landing()) / 2;
        ground.add(
            Scene.Ground.of(
                new Range(from, Double.POSITIVE_INFINITY),
                Region.EVERYWHERE,
                patch.floor(),
                run.setup.terrain().floor()));
      }
      before = moment;
    }
    return ground;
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
