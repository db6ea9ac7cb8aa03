/** Enumeration, and lower bounds on a criterion. */
@NullMarked
package stakeout.designs.internal.proof;

import org.jspecify.annotations.NullMarked;
