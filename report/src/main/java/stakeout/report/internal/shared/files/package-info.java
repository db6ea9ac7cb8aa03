/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.report.internal.shared.files;

import org.jspecify.annotations.NullMarked;
