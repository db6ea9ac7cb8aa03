/** JMH for the inner loops, and whole runs beside peers. */
@NullMarked
package stakeout.benchmarks;

import org.jspecify.annotations.NullMarked;
