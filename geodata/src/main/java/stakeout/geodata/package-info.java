/** Reads tables, shapes and rasters in their usual formats. Start at {@link GeoFile}. */
@NullMarked
package stakeout.geodata;

import org.jspecify.annotations.NullMarked;
