/** Not part of the public API: it may change in any release. */
@NullMarked
package stakeout.report.internal.shared.web;

import org.jspecify.annotations.NullMarked;
