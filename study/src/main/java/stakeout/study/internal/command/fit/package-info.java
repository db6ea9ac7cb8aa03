/** The {@code fit} command: its job, its result and their wording. */
@NullMarked
package stakeout.study.internal.command.fit;

import org.jspecify.annotations.NullMarked;
