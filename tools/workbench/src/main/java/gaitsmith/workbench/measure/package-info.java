/** Measures generated code: its values at given states, and its speed. */
@NullMarked
package gaitsmith.workbench.measure;

import org.jspecify.annotations.NullMarked;
