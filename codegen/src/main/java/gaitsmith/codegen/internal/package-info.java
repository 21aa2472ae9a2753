/** Scheduling, printing, compiling and caching. Not part of the API. */
@NullMarked
package gaitsmith.codegen.internal;

import org.jspecify.annotations.NullMarked;
