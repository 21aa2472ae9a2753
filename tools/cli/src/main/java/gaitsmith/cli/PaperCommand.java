package gaitsmith.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.PaperExperiment.Trial;
import gaitsmith.cli.PaperSummary.Run;
import gaitsmith.runtime.sim.Simulator;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "paper",
    description = "Run the paper's 50-step experiment, on its surrogate and on a rigid body.",
    footer = "  gaitsmith paper")
final class PaperCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    List<Run> surrogate = run(PaperExperiment.surrogate());
    List<Run> rigidBody = run(PaperExperiment.rigidBody());
    ObjectNode json = Json.object();
    json.set("surrogate", PaperSummary.json(surrogate));
    json.set("rigidBody", PaperSummary.json(rigidBody));
    console.result(
        json,
        PaperSummary.surrogateTable(surrogate) + "\n" + PaperSummary.rigidBodyTable(rigidBody));
    return Main.SUCCESS;
  }

  private static List<Run> run(List<Trial> trials) {
    return trials.stream()
        .map(
            trial ->
                new Run(
                    trial,
                    new Simulator(trial.walker().model(), trial.walker().setup())
                        .walk(PaperExperiment.STEPS)))
        .toList();
  }
}
