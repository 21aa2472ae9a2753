/**
 * Turns an app's orders into references: a crouch, a lean, a goal, and a pose of the upper body.
 */
@NullMarked
package gaitsmith.runtime.orders;

import org.jspecify.annotations.NullMarked;
