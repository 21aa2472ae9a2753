/** Plots and heat maps as data, and as SVG. */
@NullMarked
package gaitsmith.report.internal.figure;

import org.jspecify.annotations.NullMarked;
