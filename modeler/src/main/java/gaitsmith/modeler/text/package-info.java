/** What every reader of a user's input shares: files, places in them, names and numbers. */
@NullMarked
package gaitsmith.modeler.text;

import org.jspecify.annotations.NullMarked;
