package gaitsmith.workbench.paper;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkListener;
import gaitsmith.runtime.sim.WalkResult;

/**
 * One controller on one walker.
 *
 * @param key its name in JSON, unique on its body
 * @param explanation what the controller is, for a reader who has not seen the paper
 */
public record Trial(
    Body body, String key, String title, RobotDescription walker, String explanation) {
  /** A trial that its title explains. */
  public Trial(Body body, String key, String title, RobotDescription walker) {
    this(body, key, title, walker, "");
  }

  /** What the experiment is run on. */
  public enum Body {
    /** The paper's own system of seven masses on rails. */
    SURROGATE,
    /** A seven-link robot. */
    RIGID_BODY
  }

  /** Walks the experiment's steps. */
  public WalkResult walk(WalkListener listener) {
    return new Simulator(walker.compileWalker(), walker.setup())
        .walk(PaperExperiment.STEPS, listener);
  }
}
