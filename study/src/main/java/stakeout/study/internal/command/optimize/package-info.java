/** The {@code optimize} command: its job, its result and their wording. */
@NullMarked
package stakeout.study.internal.command.optimize;

import org.jspecify.annotations.NullMarked;
