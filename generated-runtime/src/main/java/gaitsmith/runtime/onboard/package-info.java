/** What stands between a controller and a real robot: estimation, supervision and a log. */
@NullMarked
package gaitsmith.runtime.onboard;

import org.jspecify.annotations.NullMarked;
