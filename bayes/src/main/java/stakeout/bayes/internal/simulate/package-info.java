/** Drawing a field, fitting it and predicting it. */
@NullMarked
package stakeout.bayes.internal.simulate;

import org.jspecify.annotations.NullMarked;
