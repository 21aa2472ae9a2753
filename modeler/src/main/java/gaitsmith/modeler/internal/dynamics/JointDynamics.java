package gaitsmith.modeler.internal.dynamics;

import gaitsmith.modeler.internal.graph.Expr;

/** One derivation of the equations of motion, with an entry for each of a mechanism's bodies. */
interface JointDynamics {
  /** D. Only the entries on and below the diagonal are used. */
  Expr[][] massMatrix();

  /** D a + C v + G, under a gravity of the given strength along −z. */
  Expr[] inverseDynamics(Expr[] v, Expr[] a, Expr gravity);
}
