@NullMarked
package stakeout.cokriging;

import org.jspecify.annotations.NullMarked;
