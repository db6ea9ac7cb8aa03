/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.designs.internal.revise;

import org.jspecify.annotations.NullMarked;
