package gaitsmith.workbench.paper;

import gaitsmith.runtime.sim.WalkResult;
import java.util.List;

/** A trial of the paper's experiment, and what came of it. */
public record PaperRun(Trial trial, WalkResult result) {
  /** The run whose trial has this key. */
  public static PaperRun find(List<PaperRun> runs, String key) {
    return runs.stream().filter(run -> run.trial().key().equals(key)).findFirst().orElseThrow();
  }
}
