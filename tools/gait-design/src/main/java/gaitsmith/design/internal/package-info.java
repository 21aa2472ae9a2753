/** The optimisation behind a design. Not API. */
@NullMarked
package gaitsmith.design.internal;

import org.jspecify.annotations.NullMarked;
