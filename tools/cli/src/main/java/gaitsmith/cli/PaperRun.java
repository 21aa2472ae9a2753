package gaitsmith.cli;

import gaitsmith.cli.PaperExperiment.Trial;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.runtime.sim.WalkResult;
import java.util.List;

/** A trial of the paper's experiment, and what came of it. */
record PaperRun(Trial trial, Recording recording) {
  static PaperRun find(List<PaperRun> runs, String key) {
    return runs.stream().filter(run -> run.trial().key().equals(key)).findFirst().orElseThrow();
  }

  WalkResult result() {
    return recording.result();
  }
}
