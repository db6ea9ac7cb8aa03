/** The computed values that a report shows. Not part of the public API. */
@NullMarked
package stakeout.report.internal.shared.exhibit;

import org.jspecify.annotations.NullMarked;
