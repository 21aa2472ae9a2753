/** Finds stable periodic gaits from a description alone, and saves them as model files. */
@NullMarked
package gaitsmith.design;

import org.jspecify.annotations.NullMarked;
