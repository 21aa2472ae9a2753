/** Users' formulas: their syntax, and their translation to the graph. */
@NullMarked
package gaitsmith.modeler.internal.formula;

import org.jspecify.annotations.NullMarked;
