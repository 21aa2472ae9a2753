/** The commands that start, check and show a description. */
@NullMarked
package gaitsmith.cli.describe;

import org.jspecify.annotations.NullMarked;
