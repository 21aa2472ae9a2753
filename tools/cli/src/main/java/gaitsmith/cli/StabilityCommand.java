package gaitsmith.cli;

import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.stability.Stability;
import gaitsmith.runtime.stability.StabilityReport;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "stability",
    description =
        "Find the periodic gait and its return maps' eigenvalues. Exits 1 if there is none.",
    footer = {
      "  gaitsmith stability five-link-slip --control correction=true",
      "  gaitsmith stability compass --slope 4.5deg"
    })
final class StabilityCommand implements Callable<Integer> {
  @Mixin private WalkerArgument argument = new WalkerArgument();
  @Mixin private ReportOptions reports = new ReportOptions();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    LoadedWalker walker = argument.load(console).requireReady();
    WalkingModel model = walker.model();
    try (ReportOutput output = reports.open("stability " + model.name(), console)) {
      Optional<StabilityReport> report = new Stability(model, walker.setup()).analyse();
      output.publish(
          StabilityPage.of("stability", walker, report, output.folder()),
          StabilitySummary.json(model.coordinates(), report),
          StabilitySummary.text(model.name(), report));
      return report.isPresent() ? Main.SUCCESS : Main.FAILURE;
    }
  }
}
