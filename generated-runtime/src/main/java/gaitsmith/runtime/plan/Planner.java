package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.terrain.Surface;

/**
 * Decides how a biped is to move: state and command in, references and contacts out. It knows
 * nothing of torques. Neither method may allocate.
 */
public interface Planner extends Stateful {
  /** Starts from standing where the body is. */
  void start(Body body, References references);

  /**
   * One tick.
   *
   * @param body as it will be when this tick's command acts
   * @param floor as far as it is known
   * @param command forward and leftward speed in m/s, and turn rate in rad/s
   * @param references holds the last tick's, and receives this one's
   */
  void update(Body body, Surface floor, double[] command, double seconds, References references);
}
