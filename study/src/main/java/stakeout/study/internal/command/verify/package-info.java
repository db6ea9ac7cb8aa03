/** The {@code verify} command: its job, its result and their wording. */
@NullMarked
package stakeout.study.internal.command.verify;

import org.jspecify.annotations.NullMarked;
