/** A study file to its records, and back. */
@NullMarked
package stakeout.study.internal.read;

import org.jspecify.annotations.NullMarked;
