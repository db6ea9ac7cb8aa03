/** The {@code reproduce} command: its job, its result and their wording. */
@NullMarked
package stakeout.study.internal.command.reproduce;

import org.jspecify.annotations.NullMarked;
