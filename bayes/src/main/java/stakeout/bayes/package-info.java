@NullMarked
package stakeout.bayes;

import org.jspecify.annotations.NullMarked;
