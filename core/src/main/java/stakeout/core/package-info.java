/** The vocabulary of sampling designs, the predictor and the criteria. */
@NullMarked
package stakeout.core;

import org.jspecify.annotations.NullMarked;
