package gaitsmith.cli.study;

import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.options.ReportOptions;
import gaitsmith.cli.options.ReportOutput;
import gaitsmith.report.Page;
import gaitsmith.workbench.paper.PaperResults;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gaitsmith paper}. */
@Command(
    name = "paper",
    description = "Run the paper's 50-step experiment, on its surrogate and on a rigid body.",
    footer = "  gaitsmith paper")
public final class PaperCommand implements Callable<Integer> {

  @Mixin private ReportOptions reports = new ReportOptions();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    try (ReportOutput output = reports.open("paper", console)) {
      Page<PaperResults> page = output.writer().paper();
      output.publish(page, PaperSummary.json(page.result()), PaperSummary.text(page.result()));
      return ExitStatus.SUCCESS;
    }
  }
}
