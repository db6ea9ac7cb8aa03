/** A report: its page and the files beside it. Not part of the public API. */
@NullMarked
package stakeout.report.internal.shared.page;

import org.jspecify.annotations.NullMarked;
