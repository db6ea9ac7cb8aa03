/** The tables of the three papers, recomputed beside their printed figures. */
@NullMarked
package stakeout.study.internal.reproduce;

import org.jspecify.annotations.NullMarked;
