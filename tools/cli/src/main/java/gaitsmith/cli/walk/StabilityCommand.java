package gaitsmith.cli.walk;

import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.options.ReportOptions;
import gaitsmith.cli.options.ReportOutput;
import gaitsmith.cli.options.SimulationOptions;
import gaitsmith.cli.options.SpatialOptions;
import gaitsmith.cli.options.WalkerArgument;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.Page;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.stability.SpatialOrbit;
import gaitsmith.runtime.stability.StabilityReport;
import java.util.List;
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
      "  gaitsmith stability scout --speed 0.5 --hardware real",
      "  gaitsmith stability five-link-slip --control correction=true",
      "  gaitsmith stability compass --slope 4.5deg"
    })
public final class StabilityCommand implements Callable<Integer> {
  @Mixin private WalkerArgument argument = new WalkerArgument();
  @Mixin private SpatialOptions spatial = new SpatialOptions();
  @Mixin private SimulationOptions simulation = new SimulationOptions();
  @Mixin private ReportOptions reports = new ReportOptions();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    RobotDescription described = argument.described();
    return described.isSpatialWalker() ? analyseInSpace(described) : analyseInPlane(described);
  }

  private int analyseInSpace(RobotDescription described) {
    RobotDescription walker = spatial.apply(argument.spatial(described, console));
    Scenario asked = argument.withGround(spatial.scenario(walker.spatialSetup(), null));
    Scenario scenario = simulation.disturb(asked, walker.compileSpatialWalker());
    try (ReportOutput output = reports.open("stability " + walker.name(), console)) {
      Page<Optional<SpatialOrbit>> page =
          walker.attribute(() -> output.writer().stability(walker, scenario, spatial.isOnBoard()));
      output.publish(page, StabilitySummary.json(page.result()), page.summary());
      return page.result().isPresent() ? ExitStatus.SUCCESS : ExitStatus.FAILURE;
    }
  }

  private int analyseInPlane(RobotDescription described) {
    RobotDescription walker = argument.planar(described, console).requireReadyToWalk();
    spatial.refuseFor(walker, List.of());
    simulation.refuse("it is for walkers in 3D, and " + walker.name() + " is planar");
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
