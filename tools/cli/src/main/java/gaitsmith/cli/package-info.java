/**
 * The {@code gaitsmith} command. Its flags and JSON keys are the interface, not its classes, which
 * share one package so that none but {@link gaitsmith.cli.Main} need be public.
 *
 * <p>A command's classes start with its name: XCommand has the options and the order of work,
 * XSummary the JSON and the text, and XPage the report. An Argument or Options class is a group of
 * options that commands share, a Starter writes a description for {@code new}, and a Check finds
 * mistakes in one.
 */
@NullMarked
package gaitsmith.cli;

import org.jspecify.annotations.NullMarked;
