/** Draws charts and maps as SVG. It knows no exhibit. */
@NullMarked
package stakeout.report.internal.svg;

import org.jspecify.annotations.NullMarked;
