/** A biped as its planner and its tasks see it at one tick: feet, trunk and pendulum. */
@NullMarked
package gaitsmith.runtime.body;

import org.jspecify.annotations.NullMarked;
