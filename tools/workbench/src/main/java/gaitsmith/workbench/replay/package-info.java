/** Runs a flight log through its controller again. */
@NullMarked
package gaitsmith.workbench.replay;

import org.jspecify.annotations.NullMarked;
