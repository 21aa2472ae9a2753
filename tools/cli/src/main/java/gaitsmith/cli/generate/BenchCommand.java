package gaitsmith.cli.generate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.cli.options.RobotArgument;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.workbench.measure.ModelTimer;
import gaitsmith.workbench.measure.TickTimer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gaitsmith bench}. */
@Command(
    name = "bench",
    description = "Time a robot's generated dynamics, and a walker's whole control tick.",
    footer = "  gaitsmith bench five-link-slip")
public final class BenchCommand implements Callable<Integer> {

  @Mixin private RobotArgument argument = new RobotArgument();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    RobotDescription description = argument.read();
    RobotModel model = description.compileDynamics(List.of());
    console.warn(description.warnings());
    List<ModelTimer.Timing> timings = new ArrayList<>(ModelTimer.time(model));
    timeTick(description).ifPresent(timings::add);
    if (!timings.stream().allMatch(ModelTimer.Timing::finite)) {
      console.progress("warning: some results were not finite");
    }
    int size = model.coordinates().size();
    ObjectNode json = Json.object().put("coordinates", size);
    ObjectNode nanos = json.putObject("nanosPerCall");
    ObjectNode bytes = json.putObject("bytesPerCall");
    StringBuilder text =
        new StringBuilder(
            Console.format("%s, %d coordinates: the median of warm calls%n", model.name(), size));
    for (ModelTimer.Timing timing : timings) {
      nanos.put(timing.function(), timing.nanos());
      bytes.put(timing.function(), timing.bytes());
      text.append(
          Console.row(timing.function(), "%9.1f ns, %.0f bytes", timing.nanos(), timing.bytes()));
    }
    console.result(json, text.toString());
    return ExitStatus.SUCCESS;
  }

  /** Along a simulated walk, so a planar walker needs its gait. */
  private static Optional<ModelTimer.Timing> timeTick(RobotDescription walker) {
    if (walker.isSpatialWalker()) {
      return Optional.of(
          walker.attribute(
              () -> TickTimer.time(walker.compileSpatialWalker(), walker.spatialSetup())));
    }
    if (walker.isWalker() && walker.hasGait()) {
      return Optional.of(
          walker.attribute(() -> TickTimer.time(walker.compileWalker(), walker.setup())));
    }
    return Optional.empty();
  }
}
