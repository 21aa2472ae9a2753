/** A planar robot's equations for people to read, simplified by Symja. */
@NullMarked
package gaitsmith.modeler.internal.print;

import org.jspecify.annotations.NullMarked;
