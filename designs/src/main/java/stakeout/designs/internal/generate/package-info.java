/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.designs.internal.generate;

import org.jspecify.annotations.NullMarked;
