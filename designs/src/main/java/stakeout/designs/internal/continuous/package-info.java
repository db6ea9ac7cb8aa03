/** The search for sites that move freely. */
@NullMarked
package stakeout.designs.internal.continuous;

import org.jspecify.annotations.NullMarked;
