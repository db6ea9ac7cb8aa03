/** What other modules may use of core's internals. It is not part of the public API. */
@NullMarked
package stakeout.core.internal.shared;

import org.jspecify.annotations.NullMarked;
