/** Finds the mistakes in a description that show only in its equations or its compiled model. */
@NullMarked
package gaitsmith.codegen.internal.check;

import org.jspecify.annotations.NullMarked;
