/** What other modules may use of this one's internals. */
@NullMarked
package stakeout.kernels.internal.shared;

import org.jspecify.annotations.NullMarked;
