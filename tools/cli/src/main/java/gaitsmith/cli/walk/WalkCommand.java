package gaitsmith.cli.walk;

import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.options.ReportOptions;
import gaitsmith.cli.options.ReportOutput;
import gaitsmith.cli.options.Require;
import gaitsmith.cli.options.SimulationOptions;
import gaitsmith.cli.options.WalkerArgument;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.Page;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gaitsmith walk}. */
@Command(
    name = "walk",
    description = "Generate, compile and simulate a walker. Exits 1 if it does not finish.",
    footer = {
      "  gaitsmith walk seven-link-slip --steps 20 --floor mu=0.25,speed=0.1",
      "  gaitsmith walk five-link-slip --control rate=1000 --delay 1",
      "  gaitsmith walk compass --steps 4 --out figures --export svg,gif"
    })
public final class WalkCommand implements Callable<Integer> {
  @Mixin private WalkerArgument argument = new WalkerArgument();

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "How many steps (default: ${DEFAULT-VALUE}).")
  private int steps = 50;

  @Mixin private SimulationOptions simulation = new SimulationOptions();
  @Mixin private ReportOptions reports = new ReportOptions();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    Require.steps(steps);
    RobotDescription walker = argument.read(console).requireReadyToWalk();
    Simulator simulator = simulation.simulator(walker);
    try (ReportOutput output = reports.open("walk " + walker.name(), console)) {
      Page<WalkResult> page = output.writer().walk(walker, simulator, steps);
      WalkResult result = page.result();
      output.publish(page, WalkSummary.json(result), WalkSummary.text(walker.name(), result));
      return result.completed() ? ExitStatus.SUCCESS : ExitStatus.FAILURE;
    }
  }
}
