/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.report.internal.shared.plot;

import org.jspecify.annotations.NullMarked;
