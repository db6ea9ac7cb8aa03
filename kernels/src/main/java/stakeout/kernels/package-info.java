/** Covariance families. */
@NullMarked
package stakeout.kernels;

import org.jspecify.annotations.NullMarked;
