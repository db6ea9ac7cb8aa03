/** Designs: shaped domains, generators and the search. */
@NullMarked
package stakeout.designs;

import org.jspecify.annotations.NullMarked;
