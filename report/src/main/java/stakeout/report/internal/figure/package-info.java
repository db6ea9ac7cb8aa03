/** Lays exhibits out as figures: what is drawn, in which colours and under which words. */
@NullMarked
package stakeout.report.internal.figure;

import org.jspecify.annotations.NullMarked;
