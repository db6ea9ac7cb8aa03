/** The {@code plan} command: its job, its result and their wording. */
@NullMarked
package stakeout.study.internal.command.plan;

import org.jspecify.annotations.NullMarked;
