/** Means, totals and shares above a limit, with their intervals. */
@NullMarked
package stakeout.study.internal.estimate;

import org.jspecify.annotations.NullMarked;
