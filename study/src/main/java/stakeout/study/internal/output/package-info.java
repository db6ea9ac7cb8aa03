/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.study.internal.output;

import org.jspecify.annotations.NullMarked;
