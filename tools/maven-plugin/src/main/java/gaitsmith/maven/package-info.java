/** The Maven plugin. */
@NullMarked
package gaitsmith.maven;

import org.jspecify.annotations.NullMarked;
