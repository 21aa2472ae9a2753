/**
 * What no sensor gives: the base's motion, the feet's forces, the floor, and the drives' faults.
 */
@NullMarked
package gaitsmith.runtime.estimate;

import org.jspecify.annotations.NullMarked;
