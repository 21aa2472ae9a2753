/** A report's folder, and the text formats that go into it. */
@NullMarked
package gaitsmith.report.internal.files;

import org.jspecify.annotations.NullMarked;
