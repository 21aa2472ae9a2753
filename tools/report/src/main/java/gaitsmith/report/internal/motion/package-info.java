/** A run as it is recorded, plotted and drawn. */
@NullMarked
package gaitsmith.report.internal.motion;

import org.jspecify.annotations.NullMarked;
