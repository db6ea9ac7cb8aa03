/** What a study asks of its field: the criterion, the prior, the constraints and the goal. */
@NullMarked
package stakeout.study.internal.problem;

import org.jspecify.annotations.NullMarked;
