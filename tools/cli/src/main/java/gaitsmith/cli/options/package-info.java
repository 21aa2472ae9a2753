/** The arguments and options that commands share. */
@NullMarked
package gaitsmith.cli.options;

import org.jspecify.annotations.NullMarked;
