/** Every place of a ground as the frame of a probability sample, and the drawing of one. */
@NullMarked
package stakeout.study.internal.sample;

import org.jspecify.annotations.NullMarked;
