/** Motion under constraints: contact forces, constrained accelerations and impacts. */
@NullMarked
package gaitsmith.runtime.dynamics;

import org.jspecify.annotations.NullMarked;
