/** Saves and restores all that a controller remembers, as a return map needs. */
@NullMarked
package gaitsmith.runtime.snapshot;

import org.jspecify.annotations.NullMarked;
