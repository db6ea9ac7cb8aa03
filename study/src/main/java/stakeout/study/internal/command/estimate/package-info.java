/** The {@code estimate} command. */
@NullMarked
package stakeout.study.internal.command.estimate;

import org.jspecify.annotations.NullMarked;
