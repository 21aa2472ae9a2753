/** Finds a robot's legs and soles from its tree and its shapes. */
@NullMarked
package gaitsmith.modeler.internal.anatomy;

import org.jspecify.annotations.NullMarked;
