package stakeout.geodata.internal.shared.raster;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import stakeout.core.InputException;
import stakeout.geodata.GeoRaster;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.Limits;

/**
 * A raster of which only the header has been read, since it may be far larger than the heap.
 *
 * @param crs the coordinate system, if the file states one
 */
public record RasterFile(
    String source, CellFrame frame, Optional<Crs> crs, List<String> warnings, WindowReader reader)
    implements GeoRaster {

  /** Reads some cells. */
  interface WindowReader {
    CellGrid read(Envelope area, int limit) throws IOException;
  }

  /** The cells over an area, thinned to at most so many. */
  public CellGrid read(Envelope area, int limit) {
    try {
      return reader.read(area, limit);
    } catch (IOException e) {
      throw new InputException(
          source + " is damaged or cannot be read; export or download it again", e);
    }
  }

  /** Whether a grid that was read from this file has fewer cells than the file has there. */
  public boolean isThinned(CellGrid grid) {
    return grid.frame().cellWidth() > 1.01 * frame.cellWidth();
  }

  @Override
  public Optional<String> coordinateSystem() {
    return crs().map(Crs::identifier);
  }

  @Override
  public double[][] cells(Envelope area, int most) {
    return read(area, most).cells();
  }

  /** All the cells, which are thinned with a warning if they are too many to be targets. */
  public CellGrid whole(List<String> warnings) {
    CellGrid grid = read(frame.extent(), Limits.TARGET_CELLS);
    if (Arrays.stream(grid.values()).allMatch(Double::isNaN)) {
      throw new InputException(source + " has no cell with data; check its no-data value");
    }
    if (isThinned(grid)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s has more than %,d cells, so it was thinned to %,d by %,d; clip it to keep more"
                  + " detail",
              source,
              Limits.TARGET_CELLS,
              grid.frame().columns(),
              grid.frame().rows()));
    }
    return grid;
  }
}
