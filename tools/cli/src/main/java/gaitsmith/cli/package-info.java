/**
 * The {@code gaitsmith} command. It parses and prints, and leaves all else to the public classes of
 * the other modules. Its flags and JSON keys are its interface: of its classes, only {@link
 * gaitsmith.cli.Main} is for other programs.
 *
 * <p>XCommand has a command's options and its order of work, and XSummary its JSON and its text. An
 * Argument or Options class is a group of options that commands share.
 */
@NullMarked
package gaitsmith.cli;

import org.jspecify.annotations.NullMarked;
