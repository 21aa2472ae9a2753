/** A robot reduced to moving bodies in the frames that make its equations shortest. */
@NullMarked
package gaitsmith.modeler.internal.mechanism;

import org.jspecify.annotations.NullMarked;
