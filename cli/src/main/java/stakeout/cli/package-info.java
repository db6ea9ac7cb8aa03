@NullMarked
package stakeout.cli;

import org.jspecify.annotations.NullMarked;
