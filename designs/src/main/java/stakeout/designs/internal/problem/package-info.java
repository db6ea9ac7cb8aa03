/** One search, fully specified: its items, their cost and constraints, and its method. */
@NullMarked
package stakeout.designs.internal.problem;

import org.jspecify.annotations.NullMarked;
