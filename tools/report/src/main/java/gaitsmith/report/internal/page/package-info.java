/** A report's contents, and its HTML page. */
@NullMarked
package gaitsmith.report.internal.page;

import org.jspecify.annotations.NullMarked;
