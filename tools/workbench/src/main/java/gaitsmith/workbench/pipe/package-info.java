/** Runs a controller for another program, a line of JSON at a time. */
@NullMarked
package gaitsmith.workbench.pipe;

import org.jspecify.annotations.NullMarked;
