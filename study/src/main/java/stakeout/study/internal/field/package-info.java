/** From a study's inputs to its fitted field. */
@NullMarked
package stakeout.study.internal.field;

import org.jspecify.annotations.NullMarked;
