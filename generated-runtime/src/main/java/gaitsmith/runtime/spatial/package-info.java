/** Walking in three dimensions, on any floating biped. */
@NullMarked
package gaitsmith.runtime.spatial;

import org.jspecify.annotations.NullMarked;
