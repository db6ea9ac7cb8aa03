/** The error that estimating the covariance parameters adds. */
@NullMarked
package stakeout.bayes.internal.amse;

import org.jspecify.annotations.NullMarked;
