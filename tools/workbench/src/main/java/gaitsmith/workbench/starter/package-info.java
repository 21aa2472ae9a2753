/** Writes a first description: a plain walker, a copy of a model, or one around a URDF. */
@NullMarked
package gaitsmith.workbench.starter;

import org.jspecify.annotations.NullMarked;
