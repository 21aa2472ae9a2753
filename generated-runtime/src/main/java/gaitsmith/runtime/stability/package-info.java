/** Periodic gaits, their return maps, and the hypotheses of the paper's two theorems. */
@NullMarked
package gaitsmith.runtime.stability;

import org.jspecify.annotations.NullMarked;
