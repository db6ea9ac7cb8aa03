/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.report.internal.shared.page;

import org.jspecify.annotations.NullMarked;
