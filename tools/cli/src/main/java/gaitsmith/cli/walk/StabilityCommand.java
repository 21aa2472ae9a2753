package gaitsmith.cli.walk;

import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.options.ReportOptions;
import gaitsmith.cli.options.ReportOutput;
import gaitsmith.cli.options.WalkerArgument;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.Page;
import gaitsmith.runtime.stability.StabilityReport;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gaitsmith stability}. */
@Command(
    name = "stability",
    description =
        "Find the periodic gait and its return maps' eigenvalues. Exits 1 if there is none.",
    footer = {
      "  gaitsmith stability five-link-slip --control correction=true",
      "  gaitsmith stability compass --slope 4.5deg"
    })
public final class StabilityCommand implements Callable<Integer> {
  @Mixin private WalkerArgument argument = new WalkerArgument();
  @Mixin private ReportOptions reports = new ReportOptions();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    RobotDescription walker = argument.read(console).requireReadyToWalk();
    try (ReportOutput output = reports.open("stability " + walker.name(), console)) {
      Page<Optional<StabilityReport>> page = output.writer().stability(walker);
      Optional<StabilityReport> report = page.result();
      output.publish(
          page,
          StabilitySummary.json(walker.coordinates(), report),
          StabilitySummary.text(page.verdict(), report));
      return report.isPresent() ? ExitStatus.SUCCESS : ExitStatus.FAILURE;
    }
  }
}
