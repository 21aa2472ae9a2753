/** What a run or a log records, by name. Every plot, table and log is drawn from these. */
@NullMarked
package gaitsmith.runtime.channel;

import org.jspecify.annotations.NullMarked;
