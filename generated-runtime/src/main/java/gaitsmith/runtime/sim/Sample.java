package gaitsmith.runtime.sim;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.control.Leg;

/**
 * One moment of a run. It is valid only during {@link WalkListener#sample}; the arrays that it
 * returns are copies. The description's stance leg is always the one on the floor: where {@link
 * #stance} is the other leg, {@code swapLegs} gives the physical coordinates.
 */
public interface Sample {
  /** Seconds since the run began. */
  double time();

  /** The step's number; the first is 1. */
  int step();

  /** The physical leg on the floor. */
  Leg stance();

  /** Where this step's foot landed. Add it to x in {@link #q} for the position in the world. */
  double origin();

  double[] q();

  double[] v();

  double[] torque();

  /** λ, by the contact rows. */
  double[] contactForce();

  /** y. */
  double[] outputs();

  /** ẏ. */
  double[] outputRates();

  /** The gait's s, from 0 to 1 over a nominal step. */
  double progress();

  /** The stance foot's velocity along the floor; A(q) v for a model without feet. */
  double slipVelocity();

  /** η. */
  double slipError();

  /** σ_min of the paper's 𝒜; NaN for a passive walker. */
  double sigma();

  /** The paper's 𝒜 = [Ms; Mh], by rows. */
  double[][] decoupling();

  Patch patch();

  ContactMode contactMode();
}
