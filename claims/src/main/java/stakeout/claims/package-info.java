/** Generators and assertions for testing claims about designs with jqwik. */
@NullMarked
package stakeout.claims;

import org.jspecify.annotations.NullMarked;
