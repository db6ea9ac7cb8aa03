/** The {@code predict} command: its job, its result and their wording. */
@NullMarked
package stakeout.study.internal.command.predict;

import org.jspecify.annotations.NullMarked;
