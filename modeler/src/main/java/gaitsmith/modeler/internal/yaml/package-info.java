/** Reads YAML, and edits it without losing its comments. */
@NullMarked
package gaitsmith.modeler.internal.yaml;

import org.jspecify.annotations.NullMarked;
