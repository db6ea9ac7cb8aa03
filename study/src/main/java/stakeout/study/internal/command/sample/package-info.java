/** A probability sample: {@code plan --for mean} without values. */
@NullMarked
package stakeout.study.internal.command.sample;

import org.jspecify.annotations.NullMarked;
