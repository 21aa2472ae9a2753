/** What the workbench shares with the reports. */
@NullMarked
package gaitsmith.workbench.internal;

import org.jspecify.annotations.NullMarked;
