package gaitsmith.cli.walk;

import static gaitsmith.cli.console.Console.format;

import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.cli.options.ReportFolderOption;
import gaitsmith.cli.options.ReportOutput;
import gaitsmith.cli.options.Require;
import gaitsmith.cli.options.WalkerArgument;
import gaitsmith.cli.options.WalkingOption;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.design.Design;
import gaitsmith.design.GaitDesigner;
import gaitsmith.design.ModelFile;
import gaitsmith.design.NoGaitException;
import gaitsmith.report.Page;
import gaitsmith.runtime.stability.StabilityReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gaitsmith design}. */
@Command(
    name = "design",
    description =
        "Find a stable gait at a given speed, and save the model with it. Exits 1 if none is found.",
    footer = {
      "  gaitsmith design rabbit --speed 0.7 --out slow.yaml",
      "  gaitsmith design seven-link-slip --speed 0.5 --floor mu=0.2 --out icy.yaml",
      "  gaitsmith design rabbit --speed 0.7 --walking lift=0.05 --out high.yaml"
    })
public final class DesignCommand implements Callable<Integer> {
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

  @Mixin private WalkingOption walking = new WalkingOption();

  @Option(
      names = "--delay",
      paramLabel = "TICKS",
      description =
          "Ticks from sensing to torque that the gait must bear. It needs --control rate=HZ.")
  private int delay;

  @Option(
      names = "--slides",
      description = "On a Coulomb floor, try only gaits whose foot lands sliding.")
  private boolean slides;

  @Option(names = "--from-gait", description = "Start from MODEL's gait, and not from a sketch.")
  private boolean fromGait;

  @Mixin private ReportFolderOption reports = new ReportFolderOption();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    Require.speed("--speed", speed);
    Require.writable(out);
    RobotDescription read = fromGait ? argument.read(console) : argument.readWithoutGait(console);
    RobotDescription walker = walking.apply(read);
    ModelFile file = walker.attribute(() -> ModelFile.of(walker).suitedToFloor(console::progress));
    try (ReportOutput output = reports.open("design " + walker.name(), console)) {
      try {
        save(file.design(speed, console::progress, this::withOptions), file.description(), output);
        return ExitStatus.SUCCESS;
      } catch (NoGaitException e) {
        explain(e.unmet(), walker, output);
        return ExitStatus.FAILURE;
      }
    }
  }

  private GaitDesigner withOptions(GaitDesigner plain) {
    GaitDesigner designer = (slides ? plain.withSlides() : plain).withDelay(delay);
    return fromGait ? designer.fromItsGait() : designer;
  }

  private void save(Design design, RobotDescription walker, ReportOutput output) {
    walker.withSetup(design.setup()).write(out);
    Optional<StabilityReport> report = Optional.of(design.report());
    Page<Design> page = output.writer().design(walker, design, delay);
    output.publish(
        page,
        StabilitySummary.json(walker.coordinates(), report).put("file", out.toString()),
        StabilitySummary.text(page.verdict(), report) + "Wrote " + out);
  }

  private void explain(List<String> unmet, RobotDescription walker, ReportOutput output) {
    String headline =
        format(
            "No gait was found for %s at %s m/s, and %s was not written.",
            walker.name(), speed, out);
    output.publish(
        output.writer().noGait(walker, delay, headline, unmet),
        StabilitySummary.json(walker.coordinates(), Optional.empty())
            .set("unmet", Json.strings(unmet)),
        headline + "\nThe nearest attempt could not meet:\n  " + String.join("\n  ", unmet));
  }
}
