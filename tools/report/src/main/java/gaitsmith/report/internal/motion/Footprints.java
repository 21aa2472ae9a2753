package gaitsmith.report.internal.motion;

import gaitsmith.modeler.text.Names;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.figure.Timeline;
import gaitsmith.report.internal.files.Conditions;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.workbench.run.Row;
import gaitsmith.workbench.run.RunInSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** A run from above: where each sole stood, the path of the centre of mass, and the regions. */
final class Footprints {
  private Footprints() {}

  static Plot plot(Recording<? extends RunInSpace> recording) {
    RunInSpace run = recording.run();
    SpatialSetup setup = run.walker().spatialSetup();
    Row first = recording.rows().get(0);
    List<Series> series = new ArrayList<>();
    for (Leg leg : Leg.values()) {
      List<Footstep> steps = new ArrayList<>();
      if (first.get(Names.of(leg) + "_load") > 0 || first.time() == 0) {
        double[] sole = first.array(Names.of(leg) + "_sole");
        steps.add(
            new Footstep(0, leg, first.time(), 0, 0, 0, sole[0], sole[1], first.get("heading")));
      }
      run.steps().stream()
          .filter(step -> step.leg() == leg && step.landed() >= first.time())
          .forEach(steps::add);
      series.add(prints(leg, setup.sole(leg), steps));
    }
    double[] x = recording.column("com_x");
    double[] y = recording.column("com_y");
    series.add(Series.nth(2, "centre of mass", x, y, recording.column("time")));
    double margin = 0.4 * setup.get(GaitSetting.HEIGHT);
    for (Region region : run.simulated().map(Scenario::patchesAndRegions).orElse(List.of())) {
      series.add(outline(region, around(x, margin), around(y, margin)));
    }
    return new Plot(
        "footprints",
        "Footprints, from above",
        new Axis("x", "m"),
        new Axis("y", "m"),
        series,
        true,
        Timeline.EMPTY);
  }

  private static Series prints(Leg leg, Sole sole, List<Footstep> steps) {
    Sole.Point centre = sole.centre();
    List<Sole.Point> corners =
        sole.points().stream()
            .map(point -> new Sole.Point(point.x() - centre.x(), point.y() - centre.y()))
            .sorted(Comparator.comparingDouble(point -> Math.atan2(point.y(), point.x())))
            .toList();
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (Footstep step : steps) {
      double cos = Math.cos(step.heading());
      double sin = Math.sin(step.heading());
      for (int i = 0; i <= corners.size(); i++) {
        Sole.Point corner = corners.get(i % corners.size());
        x.add(step.x() + cos * corner.x() - sin * corner.y());
        y.add(step.y() + sin * corner.x() + cos * corner.y());
      }
      x.add(Double.NaN);
      y.add(Double.NaN);
    }
    return Series.timeless(
        Names.of(leg),
        corners.size() == 1 ? Series.Style.DIAMONDS : Series.Style.LINE,
        Palette.colour(leg.index()),
        x.build().toArray(),
        y.build().toArray());
  }

  private static Range around(double[] values, double margin) {
    return new Range(
        Arrays.stream(values).min().orElseThrow() - margin,
        Arrays.stream(values).max().orElseThrow() + margin);
  }

  /** The part of a region that is in view; no points if none is. */
  private static Series outline(Region region, Range x, Range y) {
    double left = Math.max(x.lower(), region.x().lower());
    double right = Math.min(x.upper(), region.x().upper());
    double bottom = Math.max(y.lower(), region.y().lower());
    double top = Math.min(y.upper(), region.y().upper());
    boolean seen = left < right && bottom < top;
    return Series.timeless(
        Conditions.words(region.floor()),
        Series.Style.BOUND,
        Palette.GUIDE,
        seen ? new double[] {left, right, right, left, left} : new double[0],
        seen ? new double[] {bottom, bottom, top, top, bottom} : new double[0]);
  }
}
