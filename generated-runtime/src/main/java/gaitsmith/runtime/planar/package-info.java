/** The parts of a planar {@code WalkingController}: its curves, tasks and beliefs. */
@NullMarked
package gaitsmith.runtime.planar;

import org.jspecify.annotations.NullMarked;
