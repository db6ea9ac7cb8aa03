package stakeout.report.internal.shared.exhibit;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.raster.CellFrame;

/**
 * Some maps on the cells of their GeoTIFFs. They are too many to hold, so their values are asked
 * for as the files are written.
 *
 * @param layers gives the maps at any of the grid's sites, in the order of the exhibit's own
 */
public record FullSize(Grid grid, Function<List<Site>, List<Exhibit.Layer>> layers) {
  /**
   * Where the cells lie.
   *
   * @param sites gives the site of each cell of a window, row by row, or none off the ground
   */
  public record Grid(
      CellFrame frame, Optional<Crs> crs, Function<CellFrame, List<Optional<Site>>> sites) {}
}
