/** The files of results and their folder. Not part of the public API. */
@NullMarked
package stakeout.report.internal.shared.files;

import org.jspecify.annotations.NullMarked;
