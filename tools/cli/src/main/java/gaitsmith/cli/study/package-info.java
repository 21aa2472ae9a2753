/** The commands that make many runs. */
@NullMarked
package gaitsmith.cli.study;

import org.jspecify.annotations.NullMarked;
