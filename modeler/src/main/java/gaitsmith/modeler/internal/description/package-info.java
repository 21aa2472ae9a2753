/** The YAML description: what it holds, and how it is read. */
@NullMarked
package gaitsmith.modeler.internal.description;

import org.jspecify.annotations.NullMarked;
