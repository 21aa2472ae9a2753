/** Writes new descriptions. */
@NullMarked
package gaitsmith.modeler.internal.starter;

import org.jspecify.annotations.NullMarked;
