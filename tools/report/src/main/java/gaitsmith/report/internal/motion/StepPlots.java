package gaitsmith.report.internal.motion;

import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.figure.Timeline;
import gaitsmith.runtime.sim.Step;
import gaitsmith.workbench.run.PlanarWalk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The paper's figures, for one run or for rivals: quantities by step, and the hip's path. */
public final class StepPlots {
  /** A longer run is drawn as its envelope. */
  private static final int MOST_POINTS = 2000;

  /** More dots than this run together. */
  private static final int MOST_DOTS = 100;

  /** The palette's black, which stands for no run. */
  private static final int GROUND = 6;

  private final List<Recording<PlanarWalk>> runs;
  private final String prefix;

  /** Plots whose ids start with the prefix. */
  public StepPlots(List<Recording<PlanarWalk>> runs, String prefix) {
    this.runs = runs;
    this.prefix = prefix;
  }

  /** The ground, then what each run made of it. One that does not apply has no series. */
  public List<Plot> byStep() {
    Recording<PlanarWalk> longest =
        Collections.max(runs, Comparator.comparingInt(walk -> walk.run().result().steps().size()));
    boolean feet = hasFeet(longest);
    List<Plot> plots = new ArrayList<>();
    if (varies(longest, step -> step.patch().slipLevel())) {
      plots.add(
          ground(
              "slip-level",
              new Axis("Slip level", "m/s"),
              longest,
              step -> step.patch().slipLevel()));
    }
    if (varies(longest, step -> step.patch().floor().frictionLimit())) {
      plots.add(
          ground(
              "floor",
              new Axis("Friction bound μ", ""),
              longest,
              step -> step.patch().floor().frictionLimit()));
    }
    plots.add(
        byStep(
            "pre-impact-speed",
            new Axis("Pre-impact speed", "m/s"),
            walk -> true,
            Step::preImpactSpeed));
    plots.add(
        byStep(
            "slip-error",
            new Axis("Mean |η|", "m/s"),
            walk -> Arrays.stream(walk.column("eta")).anyMatch(Double::isFinite),
            Step::meanAbsSlipError));
    plots.add(byStep("step-time", new Axis("Duration", "s"), walk -> true, Step::time));
    plots.add(
        byStep(
            "foot-slip",
            new Axis("Net slip", "m"),
            walk -> feet && walk.run().walker().setup().terrain().floor().slides(),
            Step::slip));
    return plots;
  }

  /** The path of a walker's root link. */
  public Plot hipPath() {
    return hipPath(
        StepPlots::hasFeet, walk -> walk.column("q_base_x"), walk -> walk.column("q_base_z"));
  }

  /** For a model without feet, the path of two of its coordinates. Each step starts x afresh. */
  public Plot hipPath(String forward, String height) {
    return hipPath(
        walk -> true,
        walk -> walk.column(row -> row.get("step_origin") + row.get("q_" + forward)),
        walk -> walk.column("q_" + height));
  }

  private Plot hipPath(
      Predicate<Recording<PlanarWalk>> applies,
      Function<Recording<PlanarWalk>, double[]> x,
      Function<Recording<PlanarWalk>, double[]> z) {
    return new Plot(
            prefix + "hip-path",
            "The hip's path",
            new Axis("Along the floor", "m"),
            new Axis("Height", "m"),
            each(
                applies,
                (index, whole) -> {
                  Recording<PlanarWalk> walk = whole.lastStretch();
                  return Series.nth(
                          index, walk.title(), x.apply(walk), z.apply(walk), walk.column("time"))
                      .styled(isDashed(index) ? Series.Style.DASHED : Series.Style.LINE);
                }))
        .during(runs.size() == 1 ? runs.get(0).timeline() : Timeline.EMPTY);
  }

  private static boolean hasFeet(Recording<PlanarWalk> walk) {
    return !walk.run().walker().soles().isEmpty();
  }

  private static boolean varies(Recording<PlanarWalk> walk, ToDoubleFunction<Step> figure) {
    return walk.run().result().steps().stream().mapToDouble(figure).distinct().count() > 1;
  }

  private Plot ground(
      String id, Axis y, Recording<PlanarWalk> walk, ToDoubleFunction<Step> figure) {
    return new Plot(
        prefix + id,
        y.name() + " by step",
        Axis.STEP,
        y,
        List.of(series(GROUND, y.name(), walk, figure)));
  }

  private Plot byStep(
      String id, Axis y, Predicate<Recording<PlanarWalk>> applies, ToDoubleFunction<Step> figure) {
    return new Plot(
        prefix + id,
        y.name() + " by step",
        Axis.STEP,
        y,
        each(applies, (index, walk) -> series(index, walk.title(), walk, figure)));
  }

  /** A run has the same index, and so the same colour, in every plot. */
  private List<Series> each(
      Predicate<Recording<PlanarWalk>> applies,
      BiFunction<Integer, Recording<PlanarWalk>, Series> series) {
    return IntStream.range(0, runs.size())
        .filter(i -> applies.test(runs.get(i)))
        .mapToObj(i -> series.apply(i, runs.get(i)))
        .toList();
  }

  /** Every other rival is dashed, from the last, which is drawn on top and may hide its equal. */
  private boolean isDashed(int index) {
    return runs.size() > 1 && (runs.size() - index) % 2 == 1;
  }

  private Series series(
      int index, String name, Recording<PlanarWalk> walk, ToDoubleFunction<Step> figure) {
    List<Step> steps = walk.run().result().steps();
    Series.Style dotted =
        index != GROUND && isDashed(index) ? Series.Style.DOTTED_DASHES : Series.Style.DOTTED_LINE;
    double[] starts = new double[steps.size()];
    for (int i = 1; i < starts.length; i++) {
      starts[i] = starts[i - 1] + steps.get(i - 1).time();
    }
    return Series.nth(
            index,
            name,
            steps.stream().mapToDouble(Step::number).toArray(),
            steps.stream().mapToDouble(figure).toArray(),
            starts)
        .styled(steps.size() > MOST_DOTS ? Series.Style.LINE : dotted)
        .thinned(MOST_POINTS);
  }
}
