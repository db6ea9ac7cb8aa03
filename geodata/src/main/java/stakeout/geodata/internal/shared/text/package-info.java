/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.geodata.internal.shared.text;

import org.jspecify.annotations.NullMarked;
