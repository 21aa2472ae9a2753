/** The commands that write generated code, or measure it. */
@NullMarked
package gaitsmith.cli.generate;

import org.jspecify.annotations.NullMarked;
