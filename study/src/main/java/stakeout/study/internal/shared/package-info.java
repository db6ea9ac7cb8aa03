/** What the command line may use of this module's internals. */
@NullMarked
package stakeout.study.internal.shared;

import org.jspecify.annotations.NullMarked;
