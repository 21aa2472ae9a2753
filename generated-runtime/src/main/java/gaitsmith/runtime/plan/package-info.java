/**
 * From a state and a command to references: where the feet go, and when, and how the body moves.
 */
@NullMarked
package gaitsmith.runtime.plan;

import org.jspecify.annotations.NullMarked;
