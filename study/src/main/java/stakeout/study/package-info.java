@NullMarked
package stakeout.study;

import org.jspecify.annotations.NullMarked;
