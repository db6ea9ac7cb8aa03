package stakeout.geodata.internal.shared.raster;

import com.google.common.primitives.Doubles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import stakeout.geodata.internal.shared.crs.Crs;

/** Writes a grid as a GeoTIFF of one band of 32-bit numbers, deflated, with NaN for no data. */
public final class GeoTiffWriter {

  private GeoTiffWriter() {}

  public static void write(CellGrid grid, Optional<Crs> crs, OutputStream out) throws IOException {
    ByteBuffer cells = ByteBuffer.allocate(4 * grid.values().length);
    Arrays.stream(grid.values()).forEach(value -> cells.putFloat((float) value));
    ByteArrayOutputStream strip = new ByteArrayOutputStream();
    try (OutputStream deflating = new DeflaterOutputStream(strip)) {
      deflating.write(cells.array());
    }
    CellFrame frame = grid.frame();
    TiffBuilder tiff = new TiffBuilder(frame.columns(), frame.rows());
    tiff.put(TiffTags.BITS, TiffBuilder.SHORT, 32);
    tiff.put(TiffTags.COMPRESSION, TiffBuilder.SHORT, 8);
    tiff.put(TiffTags.BANDS, TiffBuilder.SHORT, 1);
    tiff.put(TiffTags.SAMPLE_FORMAT, TiffBuilder.SHORT, 3);
    tiff.put(TiffTags.PIXEL_SCALE, TiffBuilder.DOUBLE, frame.cellWidth(), frame.cellHeight(), 0);
    tiff.put(TiffTags.TIE_POINT, TiffBuilder.DOUBLE, 0, 0, 0, frame.west(), frame.north(), 0);
    tiff.put(TiffTags.NO_DATA, "nan");
    crs.ifPresent(system -> state(system, tiff));
    tiff.write(strip.toByteArray(), out);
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
