/** Simulates a floating biped on a rigid floor with Coulomb friction, in 3D. */
@NullMarked
package gaitsmith.runtime.sim.spatial;

import org.jspecify.annotations.NullMarked;
