/** The plan command: from a table of stations to a study, and its result in plain words. */
@NullMarked
package stakeout.study.internal.plan;

import org.jspecify.annotations.NullMarked;
