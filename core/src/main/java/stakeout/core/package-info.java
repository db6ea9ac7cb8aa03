@NullMarked
package stakeout.core;

import org.jspecify.annotations.NullMarked;
