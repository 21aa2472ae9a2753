package gaitsmith.cli.study;

import static gaitsmith.cli.console.Console.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.cli.options.ReportFolderOption;
import gaitsmith.cli.options.ReportOutput;
import gaitsmith.cli.options.Require;
import gaitsmith.cli.options.WalkerArgument;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Spelling;
import gaitsmith.workbench.sweep.Shard;
import gaitsmith.workbench.sweep.Sweep;
import gaitsmith.workbench.sweep.SweepResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gaitsmith sweep}. */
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
public final class SweepCommand implements Callable<Integer> {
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
    Shard share = share();
    boolean designs = speed != null || Sweep.variesSpeed(axes);
    RobotDescription walker = designs ? argument.readWithoutGait(console) : argument.read(console);
    Sweep sweep = designs ? designs(walker) : walks(walker);
    String page = "sweep " + walker.name() + (shard.equals("1/1") ? "" : " shard " + shard);
    try (ReportOutput output = reports.open(page, console)) {
      SweepResult result = sweep.run(out, argument.options(), share, threads, console::progress);
      output.publish(output.writer().sweep(result), json(result), text(result));
    }
    return ExitStatus.SUCCESS;
  }

  private Shard share() {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
    int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    if (index < 1 || index > Integer.parseInt(parts.group(2))) {
      throw new InputException(
          "--shard", "expected I/N with I from 1 to N, not " + Spelling.quote(shard));
    }
    return new Shard(index, Integer.parseInt(parts.group(2)));
  }

  private Sweep walks(RobotDescription walker) {
    if (gaits != null) {
      throw new InputException("--gaits", "there are no designs to save without a speed");
    }
    return Sweep.ofWalks(walker, axes, steps);
  }

  private Sweep designs(RobotDescription walker) {
    if (gaits != null) {
      Require.writableFolder(gaits);
    }
    OptionalDouble fixed = speed == null ? OptionalDouble.empty() : OptionalDouble.of(speed);
    return Sweep.ofDesigns(walker, axes, fixed, Optional.ofNullable(gaits), console::progress);
  }

  private ObjectNode json(SweepResult result) {
    return Json.object()
        .put("file", out.toString())
        .put("points", result.points())
        .put("rows", result.rows().size())
        .put("computed", result.computed())
        .put("failed", result.failed());
  }

  private String text(SweepResult result) {
    return format(
        "%s has %d of the grid's %d points; %d of those failed.",
        out, result.rows().size(), result.points(), result.failed());
  }
}
