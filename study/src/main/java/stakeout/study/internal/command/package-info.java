/** The commands of a study file. */
@NullMarked
package stakeout.study.internal.command;

import org.jspecify.annotations.NullMarked;
