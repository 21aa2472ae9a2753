package gaitsmith.cli;

import gaitsmith.report.internal.motion.Recording;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "walk",
    description = "Generate, compile and simulate a walker. Exits 1 if it does not finish.",
    footer = {
      "  gaitsmith walk seven-link-slip --steps 20 --floor mu=0.25,speed=0.1",
      "  gaitsmith walk five-link-slip --control rate=1000 --delay 1",
      "  gaitsmith walk compass --steps 4 --out figures --export svg,gif"
    })
final class WalkCommand implements Callable<Integer> {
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
    LoadedWalker walker = argument.load(console).requireReady();
    Simulator simulator = simulation.simulator(walker);
    String name = walker.model().name();
    try (ReportOutput output = reports.open("walk " + name, console)) {
      Recording run =
          Recordings.of(
              walker, output.folder(), steps, listener -> simulator.walk(steps, listener));
      WalkResult result = run.result();
      output.publish(WalkPage.of(run), WalkSummary.json(result), WalkSummary.text(name, result));
      return result.completed() ? Main.SUCCESS : Main.FAILURE;
    }
  }
}
