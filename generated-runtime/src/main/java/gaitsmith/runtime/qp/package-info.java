/** A quadratic program that is solved again on every tick, without allocating. */
@NullMarked
package gaitsmith.runtime.qp;

import org.jspecify.annotations.NullMarked;
