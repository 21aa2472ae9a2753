package gaitsmith.workbench.run;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.sim.Push;
import java.util.List;

/** A run that has ended. */
public interface Run {
  RobotDescription walker();

  List<Push> pushes();

  Findings findings();

  /** Up to any fall. */
  Figures figures();
}
