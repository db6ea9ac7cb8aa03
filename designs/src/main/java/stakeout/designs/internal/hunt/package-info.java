/** The hunt for a counterexample to a claim of optimality. */
@NullMarked
package stakeout.designs.internal.hunt;

import org.jspecify.annotations.NullMarked;
