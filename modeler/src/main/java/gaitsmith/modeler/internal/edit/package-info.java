/** Changes a description and writes it again, keeping the text of what has not changed. */
@NullMarked
package gaitsmith.modeler.internal.edit;

import org.jspecify.annotations.NullMarked;
