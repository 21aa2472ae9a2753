package gaitsmith.runtime.dynamics;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import java.util.List;

/**
 * A model that was generated with the dynamics of some contacts, each of which is stuck or free.
 * {@link ContactDynamics} gives the same more slowly, and also takes contacts that slide, are
 * redundant, or are chosen at run time. Nothing allocates.
 *
 * <p>Each method returns whether its outputs mean anything. They do not if the state is not finite,
 * or if the stuck contacts' rows are all but redundant, as those of two straight legs are.
 */
public interface ContactModel extends WholeBodyModel {
  @Override
  ContactModel copy();

  List<Contact> contacts();

  /**
   * The acceleration under the inputs u, laid out as {@link RobotState#v}.
   *
   * @param stuck by contact
   * @param wrenches receives, by contact, a force and then a moment about its point, in world axes
   */
  boolean contactDynamics(
      RobotState state, boolean[] stuck, double[] inputs, double[] acceleration, double[] wrenches);

  /** The velocity after a plastic impact on the stuck contacts. It may be the state's own array. */
  boolean impact(RobotState state, boolean[] stuck, double[] velocity);
}
