/** What other modules may use of this one's internals. */
@NullMarked
package stakeout.designs.internal.shared;

import org.jspecify.annotations.NullMarked;
