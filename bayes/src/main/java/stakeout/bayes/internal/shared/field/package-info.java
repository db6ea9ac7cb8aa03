/** A fitted field of a survey or of a history, and its map. */
@NullMarked
package stakeout.bayes.internal.shared.field;

import org.jspecify.annotations.NullMarked;
