package gaitsmith.report.internal.motion;

import gaitsmith.modeler.text.Names;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.figure.Timeline;
import gaitsmith.runtime.control.Leg;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The plots of a run in 3D. */
public final class SpatialPlots {
  private final SpatialRecording run;
  private final double[] time;

  private SpatialPlots(SpatialRecording run) {
    this.run = run;
    time = run.column(SpatialMoment::time);
  }

  public static List<Figure> of(SpatialRecording run) {
    SpatialPlots plots = new SpatialPlots(run);
    List<String> left = run.skeleton.jointsTo(run.setup().sole(Leg.LEFT).frame());
    List<String> right = run.skeleton.jointsTo(run.setup().sole(Leg.RIGHT).frame());
    Timeline timeline = Timeline.of(run.pushes(), run.ending.incidents(), run.ending.fall());
    return Stream.of(
            plots.speed(),
            plots.friction(),
            Footprints.plot(run),
            plots.turnRate(),
            plots.byFoot(
                "slip",
                "Slip of each foot on the floor",
                new Axis("Speed", "m/s"),
                SpatialMoment.Foot::slipSpeed),
            plots.byFoot(
                "normal-force", "Normal forces", new Axis("Force", "N"), SpatialMoment.Foot::load),
            plots.torques("left-torques", "The left leg's torques", left::contains),
            plots.torques(
                "right-torques",
                "The right leg's torques",
                name -> right.contains(name) && !left.contains(name)),
            plots.torques(
                "other-torques",
                "Other torques",
                name -> !left.contains(name) && !right.contains(name)))
        .<Figure>map(plot -> plot.during(timeline))
        .toList();
  }

  private Plot speed() {
    return new Plot(
        "speed",
        "Speed, as the mean over two steps",
        Axis.TIME,
        new Axis("Speed", "m/s"),
        List.of(
            line(0, "forward", run.strideMean(run.column(SpatialMoment::forward))),
            line(0, "forward, asked", run.column(moment -> moment.command().forward()))
                .styled(Series.Style.DASHED),
            line(1, "leftward", run.strideMean(run.column(SpatialMoment::leftward))),
            line(1, "leftward, asked", run.column(moment -> moment.command().leftward()))
                .styled(Series.Style.DASHED)));
  }

  /** Without series unless a turn was asked for. */
  private Plot turnRate() {
    double[] rate = new double[time.length];
    for (int i = 1; i < rate.length; i++) {
      double turn = run.moments.get(i).heading() - run.moments.get(i - 1).heading();
      rate[i] =
          run.resumptions.contains(i)
              ? rate[i - 1]
              : Math.IEEEremainder(turn, 2 * Math.PI) / (time[i] - time[i - 1]);
    }
    boolean turns = run.moments.stream().anyMatch(moment -> moment.command().turnRate() != 0);
    List<Series> series =
        List.of(
            line(0, "turn", run.strideMean(rate)),
            line(0, "asked", run.column(moment -> moment.command().turnRate()))
                .styled(Series.Style.DASHED));
    return new Plot(
        "turn-rate",
        "Turn rate, as the mean over two steps",
        Axis.TIME,
        new Axis("Rate", "rad/s"),
        turns ? series : List.of());
  }

  private Plot friction() {
    List<Series> series = new ArrayList<>();
    for (Leg leg : Leg.values()) {
      String side = Names.of(leg);
      series.add(
          line(
              leg.index(),
              side + ", estimated",
              run.column(moment -> moment.foot(leg).estimate())));
      if (run.scenario.isPresent()) {
        series.add(
            line(leg.index(), side + ", true", run.column(moment -> moment.foot(leg).friction()))
                .styled(Series.Style.DASHED));
      }
    }
    return new Plot("friction", "Friction under each foot", Axis.TIME, new Axis("μ", ""), series);
  }

  private Plot byFoot(
      String id, String title, Axis y, ToDoubleFunction<SpatialMoment.Foot> figure) {
    return new Plot(
        id,
        title,
        Axis.TIME,
        y,
        Stream.of(Leg.values())
            .map(
                leg ->
                    line(
                        leg.index(),
                        Names.of(leg),
                        run.column(moment -> figure.applyAsDouble(moment.foot(leg)))))
            .toList());
  }

  /** As shares of their limits, if each of these motors has one. */
  private Plot torques(String id, String title, Predicate<String> shown) {
    List<String> names = run.walker.actuators();
    boolean limited =
        names.stream()
            .filter(shown)
            .allMatch(name -> Double.isFinite(run.setup().torqueLimit(name)));
    List<Series> series = new ArrayList<>();
    for (String name : names.stream().filter(shown).toList()) {
      int actuator = names.indexOf(name);
      double unit = limited ? run.setup().torqueLimit(name) : 1;
      series.add(line(series.size(), name, run.column(moment -> moment.torque()[actuator] / unit)));
    }
    if (limited && !series.isEmpty()) {
      double[] ends = {time[0], time[run.resumption()], time[time.length - 1]};
      for (double limit : new double[] {-1, 1}) {
        series.add(
            Series.timeless(
                "limit",
                Series.Style.BOUND,
                Palette.GUIDE,
                ends,
                new double[] {limit, limit, limit}));
      }
    }
    return new Plot(
        id,
        title,
        Axis.TIME,
        limited ? new Axis("Share of the limit", "") : new Axis("u", "N·m"),
        series);
  }

  private Series line(int index, String name, double[] values) {
    return Series.nth(index, name, time, values, time);
  }
}
