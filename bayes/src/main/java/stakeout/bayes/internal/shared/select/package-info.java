/** The choice of a model from data, and the map that it gives in the data's units. */
@NullMarked
package stakeout.bayes.internal.shared.select;

import org.jspecify.annotations.NullMarked;
