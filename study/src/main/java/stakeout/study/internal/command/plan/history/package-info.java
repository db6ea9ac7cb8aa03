/** What the commands say of a history: the worth of its stations, its check and its fit. */
@NullMarked
package stakeout.study.internal.command.plan.history;

import org.jspecify.annotations.NullMarked;
