/** The {@code review} command: a round of fieldwork against its plan. */
@NullMarked
package stakeout.study.internal.command.review;

import org.jspecify.annotations.NullMarked;
