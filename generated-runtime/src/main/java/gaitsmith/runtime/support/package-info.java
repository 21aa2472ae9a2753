/**
 * What generated code calls, and an app has no need of. It is kept for classes that were generated
 * earlier, by the revision in {@link gaitsmith.runtime.support.GeneratedModel#CONTRACT}.
 */
@NullMarked
package gaitsmith.runtime.support;

import org.jspecify.annotations.NullMarked;
