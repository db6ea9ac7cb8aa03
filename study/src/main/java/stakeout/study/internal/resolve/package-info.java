/** A study's records to the library's model, designs, targets and criterion. */
@NullMarked
package stakeout.study.internal.resolve;

import org.jspecify.annotations.NullMarked;
