/** The hybrid simulator: any controller, located events, impacts and admissibility. */
@NullMarked
package gaitsmith.runtime.sim;

import org.jspecify.annotations.NullMarked;
