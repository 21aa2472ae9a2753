package gaitsmith.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.PaperExperiment.Trial;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.runtime.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "paper",
    description = "Run the paper's 50-step experiment, on its surrogate and on a rigid body.",
    footer = "  gaitsmith paper")
final class PaperCommand implements Callable<Integer> {
  /** About three runs' worth of numbers: most runs show only their animation, and some fall. */
  private static final int STEPS_ON_PAGE = 3 * PaperExperiment.STEPS;

  @Mixin private ReportOptions reports = new ReportOptions();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    try (ReportOutput output = reports.open("paper", console)) {
      List<PaperRun> surrogate = run(PaperExperiment.surrogate(), "surrogate", output.folder());
      List<PaperRun> rigidBody = run(PaperExperiment.rigidBody(), "rigid-body", output.folder());
      ObjectNode json = Json.object();
      json.set("surrogate", PaperSummary.json(surrogate));
      json.set("rigidBody", PaperSummary.json(rigidBody));
      FrictionMap friction = FrictionMap.of(rigidBody.stream().map(PaperRun::trial).toList());
      json.set("frictionMap", friction.json());
      output.publish(
          PaperPage.of(surrogate, rigidBody, friction),
          json,
          PaperSummary.surrogateTable(surrogate)
              + "\n"
              + PaperSummary.rigidBodyTable(rigidBody)
              + "\n"
              + friction.text());
      return Main.SUCCESS;
    }
  }

  private static List<PaperRun> run(List<Trial> trials, String experiment, ReportFolder folder) {
    List<PaperRun> runs = new ArrayList<>();
    for (Trial trial : trials) {
      Simulator simulator = new Simulator(trial.walker().model(), trial.walker().setup());
      Recording recording =
          Recordings.ofRival(
              trial.title(),
              trial.walker(),
              folder,
              ReportFolder.slug(experiment + " " + trial.key()) + "-",
              STEPS_ON_PAGE,
              listener -> simulator.walk(PaperExperiment.STEPS, listener));
      runs.add(new PaperRun(trial, recording));
    }
    return runs;
  }
}
