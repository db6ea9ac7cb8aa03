package stakeout.report.internal.figure;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.geodata.internal.shared.raster.TileSpool;
import stakeout.report.internal.shared.exhibit.Canvas;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.FullSize;
import stakeout.report.internal.shared.files.FileBody;

/** The GeoTIFFs of a figure's layers at full size. The first that is written computes them all. */
final class TiledRasters {
  private final FullSize maps;
  private final Function<List<Exhibit.Layer>, List<double[]>> stored;
  private final int count;
  private Optional<TileSpool> spool = Optional.empty();

  private TiledRasters(
      FullSize maps, Function<List<Exhibit.Layer>, List<double[]>> stored, int count) {
    this.maps = maps;
    this.stored = stored;
    this.count = count;
  }

  /** Takes the way from the maps' layers to the values of each of so many files. */
  static List<FileBody> files(
      Optional<FullSize> maps, Function<List<Exhibit.Layer>, List<double[]>> stored, int count) {
    return maps.map(
            given ->
                IntStream.range(0, count)
                    .mapToObj(new TiledRasters(given, stored, count)::file)
                    .toList())
        .orElse(List.of());
  }

  private FileBody file(int layer) {
    return out -> {
      if (spool.isEmpty()) {
        spool = Optional.of(TileSpool.of(maps.grid().frame(), count, this::values));
      }
      spool.get().write(layer, maps.grid().crs(), out);
      if (layer == count - 1) {
        spool.get().close();
        spool = Optional.empty();
      }
    };
  }

  private List<double[]> values(CellFrame window) {
    List<Optional<Site>> cells = maps.grid().sites().apply(window);
    List<Site> sites = cells.stream().flatMap(Optional::stream).toList();
    if (sites.isEmpty()) {
      return Collections.nCopies(count, cells.stream().mapToDouble(none -> Double.NaN).toArray());
    }
    int[] siteOf = new int[cells.size()];
    int next = 0;
    for (int cell = 0; cell < siteOf.length; cell++) {
      siteOf[cell] = cells.get(cell).isPresent() ? next++ : -1;
    }
    return stored.apply(maps.layers().apply(sites)).stream()
        .map(values -> Canvas.spread(values, siteOf))
        .toList();
  }
}
