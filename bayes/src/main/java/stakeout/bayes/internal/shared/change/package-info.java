/** Change over the years: each station's trend, and the least that a network could detect. */
@NullMarked
package stakeout.bayes.internal.shared.change;

import org.jspecify.annotations.NullMarked;
