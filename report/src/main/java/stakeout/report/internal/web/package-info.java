/** The interactive map and the slider, with the data that their scripts read. */
@NullMarked
package stakeout.report.internal.web;

import org.jspecify.annotations.NullMarked;
