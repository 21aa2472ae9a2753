/** The equations of motion, derived in closed form or traced recursively. */
@NullMarked
package gaitsmith.modeler.internal.dynamics;

import org.jspecify.annotations.NullMarked;
