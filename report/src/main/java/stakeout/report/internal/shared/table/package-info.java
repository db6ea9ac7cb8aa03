/** Tables of results, and numbers as people read them. Not part of the public API. */
@NullMarked
package stakeout.report.internal.shared.table;

import org.jspecify.annotations.NullMarked;
