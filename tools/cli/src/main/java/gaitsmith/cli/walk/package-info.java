/** The commands that walk, analyse and design one gait. */
@NullMarked
package gaitsmith.cli.walk;

import org.jspecify.annotations.NullMarked;
