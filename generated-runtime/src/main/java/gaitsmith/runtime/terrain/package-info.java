/** The ground in 3D, as a simulator has it and as a controller believes it to be. */
@NullMarked
package gaitsmith.runtime.terrain;

import org.jspecify.annotations.NullMarked;
