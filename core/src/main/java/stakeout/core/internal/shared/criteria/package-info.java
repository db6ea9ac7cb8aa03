/** What a search needs to know of a criterion. */
@NullMarked
package stakeout.core.internal.shared.criteria;

import org.jspecify.annotations.NullMarked;
