package gaitsmith.cli.walk;

import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.options.WalkingOption;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.workbench.catalogue.BundledModels;
import gaitsmith.workbench.pipe.ControlPipe;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gaitsmith control}. */
@Command(
    name = "control",
    description =
        "Run a 3D walker's controller for another program: a line of JSON out for each line in, until stdin ends.",
    footer = "  gaitsmith control scout")
public final class ControlCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A description, or a name from 'gaitsmith list'.")
  private String model = "";

  @Mixin private WalkingOption walking = new WalkingOption();

  @Option(
      names = "--record",
      paramLabel = "LOG",
      description = "Log every tick to this new file, for 'gaitsmith replay'.")
  private @Nullable Path log;

  @Mixin private Console console = new Console();

  @Override
  public Integer call() throws IOException {
    Path file = BundledModels.find(model);
    RobotDescription description = RobotDescription.read(file);
    description = walking.apply(description);
    console.warn(description.check().orThrow().warnings());
    try (ControlPipe pipe = new ControlPipe(description)) {
      if (log != null) {
        boolean bundled =
            BundledModels.names().contains(model) && file.equals(BundledModels.path(model));
        pipe.record(
            log,
            bundled ? model : file.toAbsolutePath().toString(),
            walking.text(),
            problem -> console.warn(List.of(problem)));
      }
      console.print(pipe.greeting());
      BufferedReader in =
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        console.print(pipe.answer(line));
      }
    }
    return ExitStatus.SUCCESS;
  }
}
