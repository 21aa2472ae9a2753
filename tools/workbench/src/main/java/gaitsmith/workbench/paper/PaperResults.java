package gaitsmith.workbench.paper;

import java.util.List;

/** All that the paper's experiment gives. */
public record PaperResults(
    List<PaperRun> surrogate, List<PaperRun> rigidBody, FrictionMap friction) {
  /** Table I: each quantity's name, its open-loop and controlled values here, then the paper's. */
  public List<List<String>> tableOne() {
    return PaperTable.rows(surrogate);
  }
}
