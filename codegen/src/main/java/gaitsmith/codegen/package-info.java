/** The generator's API: from a description to Java source, or to a compiled model. */
@NullMarked
package gaitsmith.codegen;

import org.jspecify.annotations.NullMarked;
