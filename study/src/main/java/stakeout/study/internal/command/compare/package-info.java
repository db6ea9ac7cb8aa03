/** The {@code compare} command: its job, its result and their wording. */
@NullMarked
package stakeout.study.internal.command.compare;

import org.jspecify.annotations.NullMarked;
