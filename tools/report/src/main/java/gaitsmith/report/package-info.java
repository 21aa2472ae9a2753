/** Self-contained HTML reports of walks, analyses, sweeps and the paper's experiment. */
@NullMarked
package gaitsmith.report;

import org.jspecify.annotations.NullMarked;
