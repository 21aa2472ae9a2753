/** Benchmarks, started by {@code tools/benchmarks/run}. */
@NullMarked
package gaitsmith.benchmarks;

import org.jspecify.annotations.NullMarked;
