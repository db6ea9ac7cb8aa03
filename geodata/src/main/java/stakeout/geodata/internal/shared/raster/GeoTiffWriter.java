package stakeout.geodata.internal.shared.raster;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.Deflater;
import stakeout.geodata.internal.shared.crs.Crs;

/**
 * Writes a grid as a GeoTIFF of one band of 32-bit numbers, in deflated tiles, with NaN for no
 * data.
 */
public final class GeoTiffWriter {

  static final int TILE = 256;

  /** Gives the packed tiles, which run row by row. */
  interface Tiles {
    byte[] at(int index) throws IOException;
  }

  private GeoTiffWriter() {}

  public static void write(CellGrid grid, Optional<Crs> crs, OutputStream out) throws IOException {
    List<byte[]> tiles = tiles(grid);
    write(
        grid.frame(), crs, tiles.stream().mapToInt(tile -> tile.length).toArray(), tiles::get, out);
  }

  /** Returns a grid's packed tiles. Those on its edges are filled up with no data. */
  static List<byte[]> tiles(CellGrid grid) {
    CellFrame frame = grid.frame();
    List<byte[]> tiles = new ArrayList<>();
    for (int top = 0; top < frame.rows(); top += TILE) {
      for (int left = 0; left < frame.columns(); left += TILE) {
        ByteBuffer cells = ByteBuffer.allocate(4 * TILE * TILE);
        for (int row = top; row < top + TILE; row++) {
          for (int column = left; column < left + TILE; column++) {
            cells.putFloat((float) grid.at(column, row));
          }
        }
        tiles.add(deflated(cells.array()));
      }
    }
    return tiles;
  }

  /** Measured numbers hardly pack, so a slower level gains next to nothing. */
  private static byte[] deflated(byte[] cells) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setInput(cells);
    deflater.finish();
    byte[] room = new byte[2 * cells.length];
    int length = deflater.deflate(room);
    deflater.end();
    return Arrays.copyOf(room, length);
  }

  static void write(
      CellFrame frame, Optional<Crs> crs, int[] lengths, Tiles tiles, OutputStream out)
      throws IOException {
    TiffBuilder tiff = new TiffBuilder(frame.columns(), frame.rows());
    tiff.put(TiffTags.BITS, TiffBuilder.SHORT, 32);
    tiff.put(TiffTags.COMPRESSION, TiffBuilder.SHORT, 8);
    tiff.put(TiffTags.BANDS, TiffBuilder.SHORT, 1);
    tiff.put(TiffTags.SAMPLE_FORMAT, TiffBuilder.SHORT, 3);
    tiff.put(TiffTags.PIXEL_SCALE, TiffBuilder.DOUBLE, frame.cellWidth(), frame.cellHeight(), 0);
    tiff.put(TiffTags.TIE_POINT, TiffBuilder.DOUBLE, 0, 0, 0, frame.west(), frame.north(), 0);
    tiff.put(TiffTags.NO_DATA, "nan");
    crs.ifPresent(system -> state(system, tiff));
    tiff.writeTiles(TILE, lengths, tiles, out);
  }

  private static void state(Crs crs, TiffBuilder tiff) {
    if (crs.code().isPresent()) {
      boolean degrees = crs.isGeographic();
      int key = degrees ? GeoKeys.GEOGRAPHIC : GeoKeys.PROJECTED;
      putKeys(tiff, degrees ? 2 : 1, key, 0, 1, crs.code().getAsInt());
    } else if (crs.wkt().isPresent()) {
      String citation = GeoKeys.WKT_MARK + crs.wkt().get().replaceAll("\\s*\\R\\s*", "") + "|";
      putKeys(
          tiff, GeoKeys.OWN, GeoKeys.PROJECTED_CITATION, TiffTags.GEO_TEXT, citation.length(), 0);
      tiff.put(TiffTags.GEO_TEXT, citation);
    }
  }

  /** After the header, each key is its id, the tag that holds it or 0, a count and a value. */
  private static void putKeys(TiffBuilder tiff, int model, double... system) {
    double[] header = {1, 1, 0, 3};
    double[] kind = {GeoKeys.MODEL, 0, 1, model};
    double[] cellsAreAreas = {GeoKeys.RASTER_TYPE, 0, 1, 1};
    tiff.put(
        TiffTags.GEO_KEYS, TiffBuilder.SHORT, Doubles.concat(header, kind, cellsAreAreas, system));
  }
}
