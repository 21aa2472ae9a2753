/**
 * Walks or designs at each point of a grid, on several threads, to a CSV file that can be resumed.
 */
@NullMarked
package gaitsmith.workbench.sweep;

import org.jspecify.annotations.NullMarked;
