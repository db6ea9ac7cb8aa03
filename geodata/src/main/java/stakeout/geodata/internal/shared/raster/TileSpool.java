package stakeout.geodata.internal.shared.raster;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import stakeout.core.internal.shared.Parallel;
import stakeout.geodata.internal.shared.crs.Crs;

/**
 * Several layers on one grid, each to become a GeoTIFF. They are computed together, a few tiles at
 * a time, and wait in a temporary file, so memory does not grow with the grid.
 */
public final class TileSpool implements Closeable {
  private static final int TILES_AT_ONCE = 4;

  private record Stored(long position, int length) {}

  private final CellFrame frame;
  private final FileChannel file;
  private final List<List<Stored>> layers;

  private TileSpool(CellFrame frame, int count) throws IOException {
    this.frame = frame;
    this.layers = Stream.<List<Stored>>generate(ArrayList::new).limit(count).toList();
    // Where the system allows, the file has no name from here on, so a killed run leaves nothing.
    this.file =
        FileChannel.open(
            Files.createTempFile("stakeout-", ".tiles"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /**
   * Computes all the tiles.
   *
   * @param values gives each of so many layers on a window of the frame, row by row
   */
  public static TileSpool of(CellFrame frame, int count, Function<CellFrame, List<double[]>> values)
      throws IOException {
    TileSpool spool = new TileSpool(frame, count);
    int side = GeoTiffWriter.TILE;
    try {
      for (int row = 0; row < frame.rows(); row += side) {
        for (int column = 0; column < frame.columns(); column += TILES_AT_ONCE * side) {
          CellFrame window = frame.window(column, row, TILES_AT_ONCE * side, side);
          spool.add(window, values.apply(window));
        }
      }
      return spool;
    } catch (IOException | RuntimeException failure) {
      spool.close();
      throw failure;
    }
  }

  private void add(CellFrame window, List<double[]> values) throws IOException {
    List<List<byte[]>> packed =
        Parallel.map(
            layers.size(), layer -> GeoTiffWriter.tiles(new CellGrid(window, values.get(layer))));
    for (int layer = 0; layer < layers.size(); layer++) {
      for (byte[] tile : packed.get(layer)) {
        layers.get(layer).add(new Stored(file.position(), tile.length));
        Channels.newOutputStream(file).write(tile);
      }
    }
  }

  /** Writes one layer. */
  public void write(int layer, Optional<Crs> crs, OutputStream out) throws IOException {
    List<Stored> tiles = layers.get(layer);
    GeoTiffWriter.write(
        frame,
        crs,
        tiles.stream().mapToInt(Stored::length).toArray(),
        index ->
            Channels.newInputStream(file.position(tiles.get(index).position))
                .readNBytes(tiles.get(index).length),
        out);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
