/** The {@code gaitsmith} command. Its flags and JSON keys are the interface, not its classes. */
@NullMarked
package gaitsmith.cli;

import org.jspecify.annotations.NullMarked;
