/** The searches among listed items. */
@NullMarked
package stakeout.designs.internal.discrete;

import org.jspecify.annotations.NullMarked;
