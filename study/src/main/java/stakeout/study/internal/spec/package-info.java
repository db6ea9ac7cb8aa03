/** A study as immutable records. Their components are the keys of the study file. */
@NullMarked
package stakeout.study.internal.spec;

import org.jspecify.annotations.NullMarked;
