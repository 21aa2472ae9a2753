/** The expression graph in which every derivation ends. */
@NullMarked
package gaitsmith.modeler.internal.graph;

import org.jspecify.annotations.NullMarked;
