/** Makes runs, in the plane, in 3D and from a log, as rows of named channels, and judges them. */
@NullMarked
package gaitsmith.workbench.run;

import org.jspecify.annotations.NullMarked;
