/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.bayes.internal.history;

import org.jspecify.annotations.NullMarked;
