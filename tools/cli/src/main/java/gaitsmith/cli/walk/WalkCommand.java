package gaitsmith.cli.walk;

import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.options.ReportOptions;
import gaitsmith.cli.options.ReportOutput;
import gaitsmith.cli.options.Require;
import gaitsmith.cli.options.SimulationOptions;
import gaitsmith.cli.options.SpatialOptions;
import gaitsmith.cli.options.WalkerArgument;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.Page;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.workbench.run.PlanarWalk;
import gaitsmith.workbench.run.Run;
import gaitsmith.workbench.run.SpatialWalk;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gaitsmith walk}. */
@Command(
    name = "walk",
    description =
        "Generate, compile and simulate a walker. Exits 1 if it does not do what was asked.",
    footer = {
      "  gaitsmith walk scout --speed 0.5 --patch from_x=1.5,to_x=3,mu=0.05",
      "  gaitsmith walk seven-link-slip --steps 20 --floor mu=0.25,speed=0.1",
      "  gaitsmith walk five-link-slip --control rate=1000 --delay 1",
      "  gaitsmith walk compass --steps 4 --out figures --export svg,gif"
    })
public final class WalkCommand implements Callable<Integer> {
  private static final int PLANAR_STEPS = 50;

  @Mixin private WalkerArgument argument = new WalkerArgument();

  @Option(
      names = "--steps",
      paramLabel = "N",
      description =
          "How many steps (default: " + PLANAR_STEPS + " in the plane; in 3D, see --duration).")
  private @Nullable Integer steps;

  @Mixin private SpatialOptions spatial = new SpatialOptions();
  @Mixin private SimulationOptions simulation = new SimulationOptions();
  @Mixin private ReportOptions reports = new ReportOptions();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    if (steps != null) {
      Require.steps(steps);
    }
    RobotDescription described = argument.described();
    Run run = described.isSpatialWalker() ? walkInSpace(described) : walkInPlane(described);
    return run.findings().completed() ? ExitStatus.SUCCESS : ExitStatus.FAILURE;
  }

  private Run walkInSpace(RobotDescription described) {
    RobotDescription walker = spatial.apply(argument.spatial(described, console));
    Scenario asked = argument.withGround(spatial.scenario(walker.spatialSetup(), steps));
    WalkerArgument.warnIfSteep(asked.terrain(), console);
    Scenario scenario = simulation.disturb(asked, walker.compileSpatialWalker());
    try (ReportOutput output = reports.open("walk " + walker.name(), console)) {
      Page<SpatialWalk> page =
          walker.attribute(() -> output.writer().walk(walker, scenario, spatial.isOnBoard()));
      output.publish(page, WalkJson.of(page.result()), page.summary());
      return page.result();
    }
  }

  private Run walkInPlane(RobotDescription described) {
    RobotDescription walker = argument.planar(described, console).requireReadyToWalk();
    spatial.refuseFor(walker, List.of());
    Simulator simulator = simulation.simulator(walker);
    try (ReportOutput output = reports.open("walk " + walker.name(), console)) {
      Page<PlanarWalk> page =
          output.writer().walk(walker, simulator, steps != null ? steps : PLANAR_STEPS);
      output.publish(page, WalkJson.of(page.result()), page.summary());
      return page.result();
    }
  }
}
