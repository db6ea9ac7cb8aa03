/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.core.internal.shared.geometry;

import org.jspecify.annotations.NullMarked;
