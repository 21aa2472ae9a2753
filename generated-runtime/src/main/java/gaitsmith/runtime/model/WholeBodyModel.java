package gaitsmith.runtime.model;

/** A model that gives all of a whole-body controller's terms in one call. */
public interface WholeBodyModel extends RobotModel {
  /** Whether the base is floating, with none of its six coordinates locked. */
  boolean isFloating();
}
