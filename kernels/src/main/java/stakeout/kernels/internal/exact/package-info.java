/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.kernels.internal.exact;

import org.jspecify.annotations.NullMarked;
