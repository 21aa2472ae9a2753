/** A robot's links and shapes in plain numbers, to draw and to measure. */
@NullMarked
package gaitsmith.modeler.geometry;

import org.jspecify.annotations.NullMarked;
