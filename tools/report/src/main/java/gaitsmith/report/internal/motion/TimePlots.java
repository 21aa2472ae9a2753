package gaitsmith.report.internal.motion;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.figure.Timeline;
import gaitsmith.runtime.model.WalkerLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots of one run's signals. One that does not apply to the model has no series. */
public final class TimePlots {
  private final Recording run;
  private final WalkerLayout layout;
  private final double[] time;

  private TimePlots(Recording run) {
    this.run = run;
    layout = run.model.layout();
    time = run.column(Moment::time);
  }

  /** The plots, with ids that start with the prefix. */
  public static List<Plot> of(Recording run, String prefix) {
    TimePlots plots = new TimePlots(run);
    Timeline timeline = run.timeline();
    return Stream.of(
            plots.torques(),
            plots.friction(),
            plots.slip(),
            plots.outputs(),
            plots.normalForce(),
            plots.pressure(),
            plots.sigma(),
            plots.phasePortrait())
        .map(plot -> plot.named(prefix + plot.id(), plot.title()).during(timeline))
        .toList();
  }

  private Plot torques() {
    List<String> names = run.model.actuators();
    List<Series> series = each(names, Moment::torque);
    names.stream()
        .map(run.setup.torqueLimits()::get)
        .filter(limit -> limit != null && Double.isFinite(limit))
        .distinct()
        .forEach(
            limit -> series.addAll(bounds(limitName(limit), moment -> -limit, moment -> limit)));
    return plot("torques", "Torques", new Axis("u", run.inputUnit()), series);
  }

  /** Names the actuators that have this limit, unless all do. */
  private String limitName(double limit) {
    List<String> limited =
        run.model.actuators().stream()
            .filter(name -> run.setup.torqueLimits().getOrDefault(name, 0.0) == limit)
            .toList();
    return limited.equals(run.model.actuators())
        ? "limit"
        : "limit of " + String.join(", ", limited);
  }

  private Plot friction() {
    List<Series> series = new ArrayList<>();
    if (layout.hasFeet()) {
      series.add(line(0, "λt / λn", moment -> moment.tangentForce() / moment.normalForce()));
      series.addAll(
          bounds("friction bound", moment -> -moment.frictionLimit(), Moment::frictionLimit));
    }
    return plot("friction", "Friction used", new Axis("λt / λn", ""), series);
  }

  private Plot slip() {
    boolean slides =
        layout.hasFeet()
            && run.moments.stream().anyMatch(moment -> moment.patch().floor().slides());
    List<Series> series = new ArrayList<>(List.of(line(1, "slip error η", Moment::slipError)));
    if (slides || !layout.hasFeet()) {
      series.add(0, line(0, slides ? "foot's velocity" : "A(q) v", Moment::slipVelocity));
    }
    return plot(
        "slip", slides ? "Slip" : "Velocity constraint", new Axis("Velocity", "m/s"), series);
  }

  private Plot outputs() {
    return plot(
        "outputs",
        "Outputs",
        new Axis("y", run.slidesEverywhere() ? "m" : "rad or m"),
        each(layout.outputs(), Moment::outputs));
  }

  private Plot normalForce() {
    return plot(
        "normal-force",
        "Normal force",
        new Axis("λn", "N"),
        List.of(line(0, "λn", Moment::normalForce)));
  }

  private Plot pressure() {
    List<Series> series = new ArrayList<>();
    if (layout.hasFlatFeet()) {
      series.add(line(0, "centre of pressure", Moment::pressure));
      series.addAll(bounds("heel and toe", moment -> -layout.heel(), moment -> layout.toe()));
    }
    return plot("pressure", "Centre of pressure", new Axis("Along the sole", "m"), series);
  }

  private Plot sigma() {
    return plot(
        "sigma",
        "Least singular value of the decoupling matrix",
        new Axis("σ_min", "SI"),
        List.of(line(0, "σ_min", Moment::sigma)));
  }

  /** Of the first joint. */
  private Plot phasePortrait() {
    RobotDescription robot = run.walker;
    int joint =
        IntStream.range(0, robot.coordinates().size())
            .filter(i -> !robot.base().coordinates().contains(robot.coordinates().get(i)))
            .findFirst()
            .orElse(0);
    String name = robot.coordinates().get(joint);
    String unit = run.slides(name) ? "m" : "rad";
    return new Plot(
        "phase-portrait",
        "Phase portrait",
        new Axis(name, unit),
        new Axis("Rate of " + name, unit + "/s"),
        List.of(
            Series.nth(
                0,
                name,
                run.column(moment -> moment.q()[joint]),
                run.column(moment -> moment.v()[joint]),
                time)));
  }

  private static Plot plot(String id, String title, Axis y, List<Series> series) {
    return new Plot(id, title, Axis.TIME, y, series);
  }

  private Series line(int index, String name, ToDoubleFunction<Moment> figure) {
    return Series.nth(index, name, time, run.column(figure), time);
  }

  private List<Series> each(List<String> names, Function<Moment, double[]> values) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> line(i, names.get(i), moment -> values.apply(moment)[i]))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Two guides, each with only the points at which it changes. */
  private List<Series> bounds(
      String name, ToDoubleFunction<Moment> lower, ToDoubleFunction<Moment> upper) {
    int resumption = run.resumption();
    return Stream.of(lower, upper)
        .map(run::column)
        .map(
            y -> {
              int[] corners =
                  IntStream.range(0, y.length)
                      .filter(
                          i ->
                              i == 0
                                  || i == resumption
                                  || i == y.length - 1
                                  || Double.compare(y[i - 1], y[i + 1]) != 0)
                      .toArray();
              return Series.timeless(
                  name,
                  Series.Style.BOUND,
                  Palette.GUIDE,
                  Arrays.stream(corners).mapToDouble(i -> time[i]).toArray(),
                  Arrays.stream(corners).mapToDouble(i -> y[i]).toArray());
            })
        .toList();
  }
}
