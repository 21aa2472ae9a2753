/** What a generated class implements, and the numbers that are passed to it. */
@NullMarked
package gaitsmith.runtime.model;

import org.jspecify.annotations.NullMarked;
