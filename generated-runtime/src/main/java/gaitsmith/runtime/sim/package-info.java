/** The hybrid simulator: stance, located events, impact, leg swap and admissibility. */
@NullMarked
package gaitsmith.runtime.sim;

import org.jspecify.annotations.NullMarked;
