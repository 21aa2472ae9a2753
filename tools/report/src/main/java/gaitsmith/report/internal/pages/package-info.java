/** What each kind of result shows on its page. */
@NullMarked
package gaitsmith.report.internal.pages;

import org.jspecify.annotations.NullMarked;
