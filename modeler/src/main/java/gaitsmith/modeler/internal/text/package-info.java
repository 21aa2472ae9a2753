/** Reading users' text: files, YAML, numbers, and the messages for what is wrong. */
@NullMarked
package gaitsmith.modeler.internal.text;

import org.jspecify.annotations.NullMarked;
