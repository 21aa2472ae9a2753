/** A robot as a tree of links and joints, and the reading of one from URDF. */
@NullMarked
package gaitsmith.modeler.internal.robot;

import org.jspecify.annotations.NullMarked;
