package gaitsmith.cli.study;

import static gaitsmith.cli.console.Console.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.cli.options.ReportFolderOption;
import gaitsmith.cli.options.ReportOutput;
import gaitsmith.cli.options.Require;
import gaitsmith.cli.options.SimulationOptions;
import gaitsmith.cli.options.SpatialOptions;
import gaitsmith.cli.options.WalkerArgument;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.workbench.sweep.Shard;
import gaitsmith.workbench.sweep.Sweep;
import gaitsmith.workbench.sweep.SweepResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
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
      "A planar walker is designed if --speed or an axis gives a speed. Any other walks. Run it again to resume."
    },
    footer = {
      "  gaitsmith sweep scout --noise v=0.02 --over seed=1:20:20 --out seeds.csv",
      "  gaitsmith sweep seven-link-slip --over mu=0.15:0.4:6 --out walks.csv",
      "  gaitsmith sweep rabbit --over slope=0,1deg --over mu=0.3,0.5 --out grid.csv",
      "  gaitsmith sweep rabbit --over speed=0.4:1.2:5 --gaits gaits --out costs.csv"
    })
public final class SweepCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 1024;
  private static final int PLANAR_STEPS = 50;

  @Mixin private WalkerArgument argument = new WalkerArgument();

  @Option(
      names = "--over",
      paramLabel = "NAME=VALUES",
      required = true,
      description =
          "An axis: speed, mu, slope, a parameter or a key of 'walking'; in the plane floor_speed; in 3D seed, patch_mu, push, push_time, payload or a figure of --hardware. With A,B,C or FIRST:LAST:COUNT. May be repeated.")
  private List<String> axes = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The CSV file. Rows that it has are kept, and not done again.")
  private Path out = Path.of("");

  @Option(names = "--gaits", paramLabel = "DIR", description = "Save each design here as a model.")
  private @Nullable Path gaits;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description =
          "Steps of each walk (default: " + PLANAR_STEPS + " in the plane; in 3D, see --duration).")
  private @Nullable Integer steps;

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

  @Mixin private SpatialOptions spatial = new SpatialOptions();
  @Mixin private SimulationOptions simulation = new SimulationOptions();
  @Mixin private ReportFolderOption reports = new ReportFolderOption();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() throws InterruptedException {
    if (steps != null) {
      Require.steps(steps);
    }
    Require.count("--threads", threads, MOST_THREADS);
    Require.writable(out);
    Shard share = share();
    if (argument.isSpatial()) {
      sweepInSpace(share);
    } else {
      sweepInPlane(share);
    }
    return ExitStatus.SUCCESS;
  }

  private void sweepInSpace(Shard share) throws InterruptedException {
    if (gaits != null) {
      throw new InputException(
          "--gaits", "a walker in 3D needs no design, so there are none to save");
    }
    RobotDescription walker = spatial.apply(argument.spatial(argument.described(), console));
    WholeBodyModel model = walker.compileSpatialWalker();
    Function<RobotDescription, Scenario> scenarios =
        each ->
            simulation.disturb(
                argument.withGround(spatial.scenario(each.spatialSetup(), steps)), model);
    Scenario scenario = scenarios.apply(walker);
    WalkerArgument.warnIfSteep(scenario.terrain(), console);
    Sweep sweep = Sweep.ofWalks(walker, axes, scenarios, spatial.isOnBoard());
    try (ReportOutput output = open(walker)) {
      SweepResult result = sweep.run(out, variant(), share, threads, console::progress);
      output.publish(output.writer().sweep(result, scenario), json(result), text(result));
    }
  }

  private void sweepInPlane(Shard share) throws InterruptedException {
    boolean designs = spatial.speed().isPresent() || Sweep.variesSpeed(axes);
    RobotDescription read = designs ? argument.readWithoutGait(console) : argument.read(console);
    spatial.refuseFor(read, designs ? List.of("--speed", "--walking") : List.of());
    RobotDescription walker = spatial.apply(read);
    simulation.refuse("only a sweep in 3D is disturbed, and " + walker.name() + " is planar");
    Sweep sweep = designs ? designs(walker) : walks(walker);
    try (ReportOutput output = open(walker)) {
      SweepResult result = sweep.run(out, variant(), share, threads, console::progress);
      output.publish(output.writer().sweep(result, walker), json(result), text(result));
    }
  }

  private String variant() {
    return argument.options() + spatial.walking();
  }

  private ReportOutput open(RobotDescription walker) {
    return reports.open(
        "sweep " + walker.name() + (shard.equals("1/1") ? "" : " shard " + shard), console);
  }

  private Shard share() {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
    int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    if (index < 1 || index > Integer.parseInt(parts.group(2))) {
      throw new InputException(
          "--shard", "expected I/N with I from 1 to N, not " + Names.quote(shard));
    }
    return new Shard(index, Integer.parseInt(parts.group(2)));
  }

  private Sweep walks(RobotDescription walker) {
    if (gaits != null) {
      throw new InputException("--gaits", "there are no designs to save without a speed");
    }
    return Sweep.ofWalks(walker, axes, steps != null ? steps : PLANAR_STEPS);
  }

  private Sweep designs(RobotDescription walker) {
    if (gaits != null) {
      Require.writableFolder(gaits);
    }

    return Sweep.ofDesigns(
        walker, axes, spatial.speed(), Optional.ofNullable(gaits), console::progress);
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
