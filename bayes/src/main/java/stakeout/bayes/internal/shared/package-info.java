/** What other modules may use of this one's internals, here and in the packages below. */
@NullMarked
package stakeout.bayes.internal.shared;

import org.jspecify.annotations.NullMarked;
