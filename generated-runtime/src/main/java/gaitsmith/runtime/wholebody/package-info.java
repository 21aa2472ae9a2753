/** From references to joint commands: the tasks, the quadratic program and the servos' targets. */
@NullMarked
package gaitsmith.runtime.wholebody;

import org.jspecify.annotations.NullMarked;
