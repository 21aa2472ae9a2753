package gaitsmith.cli;

import static gaitsmith.cli.Console.format;

import gaitsmith.codegen.internal.Digests;
import gaitsmith.design.ModelFile;
import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.TextFiles;
import gaitsmith.report.internal.figure.Axis;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description = {
      "Design or walk at each point of a grid, on all cores, to a CSV file.",
      "It designs if it is given a speed, and otherwise walks. Run it again to resume."
    },
    footer = {
      "  gaitsmith sweep seven-link-slip --over mu=0.15:0.4:6 --out walks.csv",
      "  gaitsmith sweep rabbit --over slope=0,1deg --over mu=0.3,0.5 --out grid.csv",
      "  gaitsmith sweep rabbit --over speed=0.4:1.2:5 --gaits gaits --out costs.csv"
    })
final class SweepCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 1024;

  @Mixin private WalkerArgument argument = new WalkerArgument();

  @Option(
      names = "--over",
      paramLabel = "NAME=VALUES",
      required = true,
      description =
          "An axis: speed, mu, floor_speed, slope or a tunable parameter, with A,B,C or FIRST:LAST:COUNT. May be repeated.")
  private List<String> axes = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The CSV file. Rows that it has are kept, and not done again.")
  private Path out = Path.of("");

  @Option(names = "--speed", paramLabel = "V", description = "Design at this speed at every point.")
  private @Nullable Double speed;

  @Option(names = "--gaits", paramLabel = "DIR", description = "Save each design here as a model.")
  private @Nullable Path gaits;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Steps of each walk (default: ${DEFAULT-VALUE}).")
  private int steps = 50;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Do only every Nth point, from the Ith. I runs from 1 to N.")
  private String shard = "1/1";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many points at once (default: one for each core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private ReportFolderOption reports = new ReportFolderOption();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() throws InterruptedException {
    Require.steps(steps);
    Require.count("--threads", threads, MOST_THREADS);
    Require.writable(out);
    boolean designs =
        speed != null
            || axes.stream()
                .anyMatch(axis -> axis.matches("(?s)\\s*" + SweepGrid.SPEED + "\\s*=.*"));
    LoadedWalker walker = designs ? argument.loadWithoutGait(console) : argument.load(console);
    SweepGrid grid = SweepGrid.parse(axes, walker.model().parameters());
    List<List<Double>> points = grid.points();
    List<List<Double>> mine = share(points);
    points.forEach(point -> check(walker, grid, point));
    SweepTask task = task(walker, grid, points.get(0));
    String name = walker.model().name();
    String page = "sweep " + name + (shard.equals("1/1") ? "" : " shard " + shard);
    List<String> measures = task.measures().stream().map(Axis::name).toList();
    try (ReportOutput output = reports.open(page, console);
        SweepLog log = new SweepLog(out, grid.names(), measures, digest(walker, task))) {
      List<List<Double>> open = mine.stream().filter(point -> log.row(point).isEmpty()).toList();
      console.progress(
          format(
              "%d points, of which %d are in %s already",
              mine.size(), mine.size() - open.size(), out));
      new SweepRunner(task, log, walker.description().where())
          .run(open, threads, console::progress);
      List<SweepRow> rows = points.stream().flatMap(point -> log.row(point).stream()).toList();
      long failed = rows.stream().filter(SweepRow::failed).count();
      output.publish(
          new SweepPage(name, grid.axes(), task.measures(), rows).report(),
          Json.object()
              .put("file", out.toString())
              .put("points", points.size())
              .put("rows", rows.size())
              .put("computed", open.size())
              .put("failed", failed),
          format(
              "%s has %d of the grid's %d points; %d of those failed.",
              out, rows.size(), points.size(), failed));
    }
    return Main.SUCCESS;
  }

  private List<List<Double>> share(List<List<Double>> points) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
    int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    if (index < 1 || index > Integer.parseInt(parts.group(2))) {
      throw new Location("--shard", 0)
          .error("expected I/N with I from 1 to N, not " + Names.quote(shard));
    }
    int count = Integer.parseInt(parts.group(2));
    return IntStream.range(0, points.size())
        .filter(i -> i % count == index - 1)
        .mapToObj(points::get)
        .toList();
  }

  /** Refuses a value that no robot or floor can have, before any work is done. */
  private static void check(LoadedWalker walker, SweepGrid grid, List<Double> point) {
    if (grid.names().contains(SweepGrid.SPEED)) {
      Require.speed("--over", point.get(grid.names().indexOf(SweepGrid.SPEED)));
    }
    Blame.on(
        SweepGrid.OPTION,
        () -> {
          grid.parameters(point).forEach(walker.model().copy()::setParameter);
          return grid.setup(walker.setup(), point);
        });
  }

  private SweepTask task(LoadedWalker walker, SweepGrid grid, List<Double> first) {
    boolean hasAxis = grid.names().contains(SweepGrid.SPEED);
    if (speed == null && !hasAxis) {
      if (gaits != null) {
        throw new Location("--gaits", 0).error("there are no designs to save without a speed");
      }
      return new SweepTask.Walking(grid, walker.requireReady(), steps);
    }
    if (speed != null && hasAxis) {
      throw new Location("--speed", 0).error("the speed is an axis already");
    }
    double fixed = speed == null ? 1 : speed;
    Require.speed("--speed", fixed);
    if (gaits != null) {
      Require.writableFolder(gaits);
    }
    ModelFile file = walker.with(grid.setup(walker.setup(), first)).suitedFile(console::progress);
    return new SweepTask.Designing(grid, file, fixed, Optional.ofNullable(gaits));
  }

  /**
   * Of the description's files and the options, so that two sweeps never share a file by mistake.
   */
  private String digest(LoadedWalker walker, SweepTask task) {
    List<String> texts =
        walker.description().files().stream()
            .map(file -> TextFiles.read(file, Limits.FILE_BYTES))
            .toList();
    Object effort = task instanceof SweepTask.Walking ? steps : String.valueOf(speed);
    return "r" + Digests.of(texts, argument.options(), effort).substring(0, 8);
  }
}
