package gaitsmith.report.internal.motion;

import gaitsmith.report.internal.motion.Scene.Ground;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A run in 3D, seen along one of the world's axes. */
public final class SpatialScene {
  private final SpatialRecording run;
  private final boolean fromSide;
  private final double sin;
  private final double cos;

  private SpatialScene(SpatialRecording run, Skeleton.View view) {
    this.run = run;
    fromSide = view == Skeleton.View.SIDE;
    sin = Math.sin(run.slope());
    cos = Math.cos(run.slope());
  }

  /** From the side, and from the front, of the robot as it starts. */
  public static List<Scene> views(SpatialRecording run) {
    return List.of(
        new SpatialScene(run, Skeleton.View.SIDE).scene(),
        new SpatialScene(run, Skeleton.View.FRONT).scene());
  }

  private Scene scene() {
    List<Scene.Still> stills = stills();
    return new Scene(
        fromSide ? "From the side: x to the right" : "From the front: y to the right",
        fromSide ? run.side : run.front,
        stills,
        Scene.Bounds.of(stills),
        run.scenario.map(known -> ground(known.terrain().floor())).orElse(List.of()),
        fromSide ? run.slope() : 0,
        true,
        run.resumption,
        fromSide ? run.failure : Optional.empty());
  }

  private List<Scene.Still> stills() {
    List<Footstep> steps = run.steps;
    List<Scene.Still> stills = new ArrayList<>();
    int taken = 0;
    Leg leg = Leg.LEFT;
    double landing = across(run.moments.get(0).left().position());
    for (SpatialMoment moment : run.moments) {
      for (; taken < steps.size() && steps.get(taken).landed() <= moment.time(); taken++) {
        Footstep step = steps.get(taken);
        leg = step.leg();
        landing = fromSide ? step.x() / cos : step.y();
      }
      stills.add(
          new Scene.Still(moment.time(), taken + 1, pose(moment), contact(moment, leg, landing)));
    }
    return stills;
  }

  /** The part of a vector that lies along the floor and across the picture. */
  private double across(double[] vector) {
    return fromSide ? cos * vector[0] - sin * vector[2] : vector[1];
  }

  private double[] pose(SpatialMoment moment) {
    double[] pose = (fromSide ? run.side : run.front).pose(moment.q());
    for (int k = 0; k < pose.length; k += 2) {
      double x = pose[k];
      double z = pose[k + 1];
      pose[k] = fromSide ? cos * x - sin * z : x;
      // From the front, the floor is drawn at its height under the root link.
      pose[k + 1] = fromSide ? sin * x + cos * z : z + sin / cos * moment.q()[0];
    }
    return pose;
  }

  /** The force is that on both feet together. */
  private Scene.Contact contact(SpatialMoment moment, Leg leg, double landing) {
    double load = 0;
    double tangent = 0;
    double pressureMoment = 0;
    for (SpatialMoment.Foot foot : List.of(moment.left(), moment.right())) {
      if (foot.load() > 0) {
        load += foot.load();
        tangent += across(foot.force());
        pressureMoment += foot.load() * across(foot.pressure());
      }
    }
    SpatialMoment.Foot foot = moment.foot(leg);
    boolean down = foot.load() > 0;
    double place = down ? across(foot.position()) : landing;
    return new Scene.Contact(
        landing,
        place,
        down ? across(foot.velocity()) : 0,
        load > 0 ? pressureMoment / load - place : 0,
        tangent,
        load);
  }

  /** From the front, only a region that runs the whole way along x can be drawn. */
  private List<Ground> ground(Floor first) {
    List<Region> regions =
        run.regions().stream()
            .filter(region -> fromSide || region.x().equals(Region.EVERYWHERE))
            .toList();
    DoubleStream edges =
        regions.stream()
            .map(this::extent)
            .flatMapToDouble(range -> DoubleStream.of(range.lower(), range.upper()))
            .filter(Double::isFinite);
    return DoubleStream.concat(DoubleStream.of(-Double.MAX_VALUE), edges)
        .sorted()
        .distinct()
        .mapToObj(from -> stretch(from, first, regions))
        .toList();
  }

  private Range extent(Region region) {
    return fromSide ? region.x() : region.y();
  }

  private Ground stretch(double from, Floor first, List<Region> regions) {
    Floor floor = first;
    String label = GroundWords.of(first);
    for (Region region : regions) {
      if (extent(region).lower() <= from && from < extent(region).upper()) {
        floor = region.floor();
        label = GroundWords.of(floor) + GroundWords.of("y", region.y());
      }
    }
    double start = fromSide ? Math.max(-Double.MAX_VALUE, from / cos) : from;
    return new Ground(start, Ground.colour(floor, first), fromSide ? label : "");
  }
}
