/** Computes what a report's figures show. */
@NullMarked
package stakeout.study.internal.evidence;

import org.jspecify.annotations.NullMarked;
