package gaitsmith.cli.study;

import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.options.ReportOptions;
import gaitsmith.cli.options.ReportOutput;
import gaitsmith.cli.options.Require;
import gaitsmith.report.Page;
import gaitsmith.workbench.paper.IceStudy;
import gaitsmith.workbench.paper.PaperResults;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gaitsmith paper}. */
@Command(
    name = "paper",
    description = "Run the paper's 50-step experiment, on its surrogate and on a rigid body.",
    footer = {"  gaitsmith paper", "  gaitsmith paper --ice 20"})
public final class PaperCommand implements Callable<Integer> {

  private static final int MOST_SEEDS = 10_000;

  @Option(
      names = "--ice",
      paramLabel = "SEEDS",
      arity = "0..1",
      fallbackValue = "20",
      description =
          "Instead, compare five controllers on ice in 3D (default: 20 seeds, which takes minutes).")
  private @Nullable Integer iceSeeds;

  @Mixin private ReportOptions reports = new ReportOptions();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    if (iceSeeds != null) {
      Require.count("--ice", iceSeeds, MOST_SEEDS);
      try (ReportOutput output = reports.open("paper ice", console)) {
        Page<IceStudy> page = output.writer().ice(iceSeeds);
        output.publish(page, IceSummary.json(page.result()), IceSummary.text(page.result()));
        return ExitStatus.SUCCESS;
      }
    }
    try (ReportOutput output = reports.open("paper", console)) {
      Page<PaperResults> page = output.writer().paper();
      output.publish(page, PaperSummary.json(page.result()), PaperSummary.text(page.result()));
      return ExitStatus.SUCCESS;
    }
  }
}
