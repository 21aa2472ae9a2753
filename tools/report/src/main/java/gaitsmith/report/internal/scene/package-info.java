/** What an animation shows, and its GIF. */
@NullMarked
package gaitsmith.report.internal.scene;

import org.jspecify.annotations.NullMarked;
