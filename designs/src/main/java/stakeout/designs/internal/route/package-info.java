/** The cost of travel: the ways between places, and the outings that visit them. */
@NullMarked
package stakeout.designs.internal.route;

import org.jspecify.annotations.NullMarked;
