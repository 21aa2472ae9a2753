/** Shared by the runtime's packages. Not part of the API. */
@NullMarked
package gaitsmith.runtime.internal;

import org.jspecify.annotations.NullMarked;
