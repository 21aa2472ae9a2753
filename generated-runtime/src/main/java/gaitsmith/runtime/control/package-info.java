/** The walking controller and its settings. Nothing here depends on the simulator. */
@NullMarked
package gaitsmith.runtime.control;

import org.jspecify.annotations.NullMarked;
