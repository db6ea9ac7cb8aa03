/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.study.internal.check;

import org.jspecify.annotations.NullMarked;
