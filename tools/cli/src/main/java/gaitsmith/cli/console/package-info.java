/** Where a command's words go, and its exit status. */
@NullMarked
package gaitsmith.cli.console;

import org.jspecify.annotations.NullMarked;
