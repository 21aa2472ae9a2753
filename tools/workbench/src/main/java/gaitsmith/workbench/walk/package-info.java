/** Plans a 3D walker's run. */
@NullMarked
package gaitsmith.workbench.walk;

import org.jspecify.annotations.NullMarked;
