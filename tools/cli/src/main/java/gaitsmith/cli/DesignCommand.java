package gaitsmith.cli;

import static gaitsmith.cli.Console.format;

import gaitsmith.design.Design;
import gaitsmith.design.GaitDesigner;
import gaitsmith.design.ModelFile;
import gaitsmith.design.NoGaitException;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.stability.StabilityReport;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "design",
    description =
        "Find a stable gait at a given speed, and save the model with it. Exits 1 if none is found.",
    footer = {
      "  gaitsmith design rabbit --speed 0.7 --out slow.yaml",
      "  gaitsmith design seven-link-slip --speed 0.5 --floor mu=0.2 --out icy.yaml"
    })
final class DesignCommand implements Callable<Integer> {
  @Mixin private WalkerArgument argument = new WalkerArgument();

  @Option(
      names = "--speed",
      paramLabel = "V",
      required = true,
      description = "The mean speed in m/s.")
  private double speed;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The description to write. It may be MODEL itself.")
  private Path out = Path.of("");

  @Mixin private ReportFolderOption reports = new ReportFolderOption();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    Require.speed("--speed", speed);
    Require.writable(out);
    LoadedWalker walker = argument.loadWithoutGait(console);
    ModelFile file = walker.suitedFile(console::progress);
    WalkingModel model = file.model();
    try (ReportOutput output = reports.open("design " + model.name(), console)) {
      Design design = new GaitDesigner(model, file.setup()).design(speed, console::progress);
      file.withSetup(design.setup()).write(out);
      Optional<StabilityReport> report = Optional.of(design.report());
      output.publish(
          StabilityPage.of(
              new LoadedWalker(walker.description(), model, design.setup()),
              report,
              output.folder()),
          StabilitySummary.json(model.coordinates(), report).put("file", out.toString()),
          StabilitySummary.text(model.name(), report) + "Wrote " + out);
      return Main.SUCCESS;
    } catch (NoGaitException e) {
      console.result(
          StabilitySummary.json(model.coordinates(), Optional.empty())
              .set("unmet", Json.strings(e.unmet())),
          format(
                  "No gait was found for %s at %s m/s, and nothing was written.%n",
                  model.name(), speed)
              + "The nearest attempt could not meet:\n  "
              + String.join("\n  ", e.unmet()));
      return Main.FAILURE;
    } catch (IllegalArgumentException e) {
      throw walker.description().where().error(String.valueOf(e.getMessage()));
    }
  }
}
