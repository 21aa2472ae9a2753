package gaitsmith.report.internal.motion;

import gaitsmith.report.internal.files.Text;
import gaitsmith.report.internal.motion.Scene.Ground;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import java.util.ArrayList;
import java.util.List;

/** The scene of a planar walker's run. */
final class PlanarScene {
  private final Recording run;

  private PlanarScene(Recording run) {
    this.run = run;
  }

  static Scene of(Recording run) {
    PlanarScene scene = new PlanarScene(run);
    List<Scene.Still> stills = new ArrayList<>();
    for (int i = 0; i < run.poses.length; i++) {
      Moment now = run.moments.get(i);
      Scene.Contact contact =
          new Scene.Contact(
              now.landing(),
              now.foot(),
              now.slipVelocity(),
              now.pressure(),
              now.tangentForce(),
              now.normalForce());
      stills.add(new Scene.Still(now.time(), now.step(), run.poses[i], contact));
    }
    int steps = run.result().steps().size();
    int sound = (int) stills.stream().filter(still -> still.step() <= steps).count();
    return new Scene(
        run.title(),
        run.skeleton(),
        stills,
        Scene.Bounds.of(stills.subList(0, Math.max(1, sound))),
        scene.ground(),
        scene.slope(),
        scene.hasFeet(),
        run.resumption(),
        run.failure());
  }

  private boolean hasFeet() {
    return run.model.layout().hasFeet();
  }

  private double slope() {
    return hasFeet() ? run.setup.terrain().slope() : 0;
  }

  /**
   * The floors that were walked on, bluer as they grip less. Each starts between two footprints.
   */
  private List<Ground> ground() {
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
        ground.add(
            new Ground(
                from, Ground.colour(patch.floor(), run.setup.terrain().floor()), label(patch)));
      }
      before = moment;
    }
    return ground;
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
