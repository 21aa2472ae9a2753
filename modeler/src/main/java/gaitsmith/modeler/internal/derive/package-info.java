/** From a description to every expression that the generated class needs. */
@NullMarked
package gaitsmith.modeler.internal.derive;

import org.jspecify.annotations.NullMarked;
