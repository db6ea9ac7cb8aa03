/** A study's files and keys as values: its data, its model as written, its designs and targets. */
@NullMarked
package stakeout.study.internal.inputs;

import org.jspecify.annotations.NullMarked;
