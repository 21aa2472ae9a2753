package gaitsmith.codegen.internal.check;

import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Locale;

/** Checks that a 3D walker can take its standing pose, hold it, and lean over each foot. */
final class SpatialCheck {
  /** A pose that misses its height by this share was stopped by the legs or their limits. */
  private static final double HEIGHT_SHARE = 0.02;

  private SpatialCheck() {}

  static void run(Location where, WholeBodyModel model, SpatialSetup setup, Problems problems) {
    SpatialController controller = new SpatialController(model, setup);
    Measurement standing = new Measurement(model);
    standing.state().set(controller.standingPose());
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(standing.state(), terms);

    double wanted = setup.get(GaitSetting.HEIGHT);
    double reached = terms.centreOfMass().value(2);
    if (Math.abs(reached - wanted) > HEIGHT_SHARE * wanted) {
      problems.warn(
          where,
          String.format(
              Locale.ROOT,
              "the legs bring the centre of mass to %.3g m, not to the height of %.3g m",
              reached,
              wanted));
    }
    if (terms.frame(setup.sole(Leg.LEFT).frame()).value(1)
        <= terms.frame(setup.sole(Leg.RIGHT).frame()).value(1)) {
      problems.error(
          where,
          "the left sole cannot be brought to the left of the right one; if the robot faces -x,"
              + " turn it round with 'root: {rpy: [0, 0, 180 deg]}'");
    }
    double weight = terms.mass[0] * setup.gravity();
    for (Leg leg : Leg.values()) {
      standing.setWrench(leg, new double[] {0, 0, weight / 2, 0, 0, 0});
    }
    if (controller.compute(standing, new double[model.actuators().size()]) != Status.OK) {
      problems.warn(where, "the motors cannot hold the standing pose within their torque limits");
    }
    for (Leg leg : Leg.values()) {
      SingleSupport support = new SingleSupport(model, setup, standing.state(), leg);
      if (!support.idleJoints().isEmpty()) {
        problems.warn(
            where,
            "no motor drives "
                + Names.some(support.idleJoints())
                + " in the "
                + Names.of(leg)
                + " leg");
      }
      // A step must outrun the topple. At an easy walk a knee peaks at about 1.3 ω.
      if (support.topSpeed() < setup.omega()) {
        problems.warn(
            where,
            String.format(
                Locale.ROOT,
                "its %s leg is too slow to catch a fall: its speed limits and damping let no joint"
                    + " turn at over %.1f rad/s, and a robot this tall topples at %.1f",
                Names.of(leg),
                support.topSpeed(),
                setup.omega()));
      }
      // A point foot is never stood on for long.
      if (setup.sole(leg).points().size() > 1) {
        support
            .obstacle()
            .ifPresent(
                cause ->
                    problems.warn(
                        where,
                        "it cannot stand still on its " + Names.of(leg) + " foot: " + cause));
      }
    }
  }
}
