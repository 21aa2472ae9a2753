package gaitsmith.cli.walk;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.cli.options.ReportOptions;
import gaitsmith.cli.options.ReportOutput;
import gaitsmith.cli.options.WalkingOption;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.report.Page;
import gaitsmith.workbench.catalogue.BundledModels;
import gaitsmith.workbench.run.Replay;
import gaitsmith.workbench.run.ReplayResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gaitsmith replay}. */
@Command(
    name = "replay",
    description =
        "Run a 3D walker's flight log through its controller again, and report it. Exits 1 if the torques differ.",
    footer = {"  gaitsmith replay flight.log", "  gaitsmith replay flight.log --model g1.yaml"})
public final class ReplayCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "LOG",
      description = "What 'gaitsmith control --record' or a FlightRecorder wrote.")
  private Path log = Path.of("");

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "A description, or a name from 'gaitsmith list' (default: the log's own).")
  private @Nullable String model;

  @Mixin private WalkingOption walking = new WalkingOption();

  @Mixin private ReportOptions reports = new ReportOptions();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    RobotDescription walker =
        Replay.walkerOf(
            log,
            Optional.ofNullable(model)
                .map(name -> RobotDescription.read(BundledModels.find(name))));
    console.warn(walker.warnings());
    walker = walking.apply(walker);
    try (ReportOutput output = reports.open("replay " + walker.name(), console)) {
      Page<ReplayResult> page = output.writer().replay(walker, log);
      ReplayResult result = page.result();
      output.publish(page, WalkJson.withFindings(json(result), result), page.summary());
      if (result.damage().isPresent()) {
        throw new InputException(List.of(result.damage().get()));
      }
      return result.same() ? ExitStatus.SUCCESS : ExitStatus.FAILURE;
    }
  }

  private static ObjectNode json(ReplayResult result) {
    ObjectNode json = Json.object().put("same", result.same()).put("ticks", result.ticks());
    json.set("largestDifference", Json.number(result.largestDifference()));
    json.put("firstDifference", orNull(result.firstDifference()));
    json.set("conditions", Json.counts(result.conditions()));
    return json.put("dropped", result.dropped())
        .put("firstDropped", orNull(result.firstDropped()))
        .put("cutShort", result.cutShort())
        .put("damage", result.damage().map(Problem::toString).orElse(null));
  }

  private static @Nullable Long orNull(OptionalLong tick) {
    return tick.isPresent() ? tick.getAsLong() : null;
  }
}
