package gaitsmith.cli;

import static gaitsmith.cli.Console.format;

import gaitsmith.design.Design;
import gaitsmith.design.GaitDesigner;
import gaitsmith.design.ModelFile;
import gaitsmith.design.NoGaitException;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.stability.StabilityReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "design",
    description =
        "Find a stable gait at a given speed, and save the model with it. Exits 1 if none is found.",
    footer = {
      "  gaitsmith design rabbit --speed 0.7 --out slow.yaml",
      "  gaitsmith design seven-link-slip --speed 0.5 --floor mu=0.2 --out icy.yaml"
    })
final class DesignCommand implements Callable<Integer> {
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

  @Mixin private ReportFolderOption reports = new ReportFolderOption();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    Require.speed("--speed", speed);
    Require.writable(out);
    LoadedWalker walker = argument.loadWithoutGait(console);
    ModelFile file = walker.suitedFile(console::progress);
    try (ReportOutput output = reports.open("design " + walker.model().name(), console)) {
      try {
        save(search(file, walker.description()), file, walker.description(), output);
        return Main.SUCCESS;
      } catch (NoGaitException e) {
        explain(e.unmet(), file.model(), output);
        return Main.FAILURE;
      }
    }
  }

  private Design search(ModelFile file, Description description) throws NoGaitException {
    try {
      return new GaitDesigner(file.model(), file.setup()).design(speed, console::progress);
    } catch (IllegalArgumentException e) {
      throw description.where().error(String.valueOf(e.getMessage()));
    }
  }

  private void save(Design design, ModelFile file, Description description, ReportOutput output) {
    file.withSetup(design.setup()).write(out);
    WalkingModel model = file.model();
    Optional<StabilityReport> report = Optional.of(design.report());
    output.publish(
        StabilityPage.of(
            "design",
            new LoadedWalker(description, model, design.setup()),
            report,
            output.folder()),
        StabilitySummary.json(model.coordinates(), report).put("file", out.toString()),
        StabilitySummary.text(model.name(), report) + "Wrote " + out);
  }

  private void explain(List<String> unmet, WalkingModel model, ReportOutput output) {
    String verdict =
        format(
            "No gait was found for %s at %s m/s, and %s was not written.",
            model.name(), speed, out);
    Table table =
        new Table(
            "unmet",
            "",
            List.of("The nearest attempt could not meet"),
            unmet.stream().map(List::of).toList());
    Section section =
        new Section(
            "",
            "The search is local, so a gait may still exist.",
            List.of(),
            List.of(),
            List.of(table));
    output.publish(
        new Report("Gaitsmith design: " + model.name(), verdict, false, Map.of(), List.of(section)),
        StabilitySummary.json(model.coordinates(), Optional.empty())
            .set("unmet", Json.strings(unmet)),
        verdict + "\nThe nearest attempt could not meet:\n  " + String.join("\n  ", unmet));
  }
}
