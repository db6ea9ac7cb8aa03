/** The {@code simulate} command: its job, its result and their wording. */
@NullMarked
package stakeout.study.internal.command.simulate;

import org.jspecify.annotations.NullMarked;
