/** What each item or exchange would do to the criterion. */
@NullMarked
package stakeout.designs.internal.gains;

import org.jspecify.annotations.NullMarked;
