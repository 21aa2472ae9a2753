package gaitsmith.cli.walk;

import static gaitsmith.cli.console.Console.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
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
import gaitsmith.design.SpatialDesign;
import gaitsmith.design.SpatialDesigner;
import gaitsmith.modeler.InputException;
import gaitsmith.report.Page;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.stability.StabilityReport;
import gaitsmith.workbench.run.Schedules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gaitsmith design}. */
@Command(
    name = "design",
    description =
        "Find a stable gait at a given speed, or in 3D one for each of several, and save the model with it. Exits 1 if none is found.",
    footer = {
      "  gaitsmith design scout --speed 0.4,0.8 --out mine.yaml",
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
      split = ",",
      description = "The mean speed in m/s. A walker in 3D may have several.")
  private List<Double> speeds = new ArrayList<>();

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
    speeds.forEach(speed -> Require.speed("--speed", speed));
    Require.writable(out);
    return argument.isSpatial() ? designInSpace() : designInPlane();
  }

  private int designInSpace() {
    RobotDescription walker = argument.spatial(argument.withoutGait(), console);
    if (delay != 0 || slides || fromGait) {
      throw new InputException(
          delay != 0 ? "--delay" : slides ? "--slides" : "--from-gait",
          "it is for planar walkers, and " + walker.name() + " walks in 3D");
    }
    SpatialSetup setup =
        walker.spatialSetup().withGoals(walking.apply(walker.spatialSetup().goals()));
    Scenario scenario = argument.withGround(Schedules.upTo(Collections.max(speeds), setup));
    try (ReportOutput output = reports.open("design " + walker.name(), console)) {
      try {
        save(
            new SpatialDesigner(walker.compileSpatialWalker(), setup, scenario)
                .design(speeds, console::progress),
            walker,
            scenario,
            output);
        return ExitStatus.SUCCESS;
      } catch (NoGaitException e) {
        String headline = headline(walker);
        explain(
            output.writer().noGait(walker, scenario, headline, e.unmet()),
            StabilitySummary.json(Optional.empty()),
            output);
        return ExitStatus.FAILURE;
      } catch (IllegalArgumentException e) {
        throw walker.where().error(String.valueOf(e.getMessage()));
      }
    }
  }

  private void save(
      SpatialDesign design, RobotDescription walker, Scenario scenario, ReportOutput output) {
    RobotDescription designed = design.addTo(walker);
    designed.write(out);
    Page<SpatialDesign> page = output.writer().design(designed, design, scenario);
    ObjectNode json =
        Json.object().put("found", true).put("stable", true).put("file", out.toString());
    json.set(
        "gaits",
        Json.list(
            design.gaits(),
            each ->
                StabilitySummary.json(Optional.of(each.orbit()))
                    .put("speed", each.gait().speed())
                    .put("work", each.work())
                    .put("effort", each.effort())
                    .put("friction", each.gait().friction())));
    output.publish(page, json, page.summary() + "\nWrote " + out);
  }

  private int designInPlane() {
    if (speeds.size() > 1) {
      throw new InputException(
          "--speed",
          "a planar walker has one gait, so give one speed; write decimals with a point");
    }
    double speed = speeds.get(0);
    RobotDescription read = fromGait ? argument.read(console) : argument.readWithoutGait(console);
    RobotDescription walker = walking.apply(read);
    ModelFile file = walker.attribute(() -> ModelFile.of(walker).suitedToFloor(console::progress));
    try (ReportOutput output = reports.open("design " + walker.name(), console)) {
      try {
        save(file.design(speed, console::progress, this::withOptions), file.description(), output);
        return ExitStatus.SUCCESS;
      } catch (NoGaitException e) {
        explain(
            output.writer().noGait(walker, delay, headline(walker), e.unmet()),
            StabilitySummary.json(walker.coordinates(), Optional.empty()),
            output);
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

  private String headline(RobotDescription walker) {
    return format(
        "No gait was found for %s at %s m/s, and %s was not written.",
        walker.name(), speeds.stream().map(String::valueOf).collect(Collectors.joining(", ")), out);
  }

  private static void explain(Page<List<String>> page, ObjectNode json, ReportOutput output) {
    output.publish(
        page,
        json.set("unmet", Json.strings(page.result())),
        page.verdict()
            + "\nThe nearest attempt could not meet:\n  "
            + String.join("\n  ", page.result()));
  }
}
