/** What a search is for: a size, a value to reach, or a budget. */
@NullMarked
package stakeout.designs.internal.goal;

import org.jspecify.annotations.NullMarked;
