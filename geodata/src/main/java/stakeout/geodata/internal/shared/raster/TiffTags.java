package stakeout.geodata.internal.shared.raster;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import java.lang.reflect.Array;
import java.util.stream.IntStream;

/** The tags of one image in a TIFF file. */
record TiffTags(Directory directory) {
  static final int SUBFILE = 254;
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC = 262;
  static final int STRIP_OFFSETS = 273;
  static final int BANDS = 277;
  static final int STRIP_ROWS = 278;
  static final int STRIP_BYTES = 279;
  static final int PLANES = 284;
  static final int PREDICTOR = 317;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_BYTES = 325;
  static final int EXTRA_SAMPLES = 338;
  static final int SAMPLE_FORMAT = 339;
  static final int PIXEL_SCALE = 33550;
  static final int TIE_POINT = 33922;
  static final int TRANSFORMATION = 34264;
  static final int GEO_KEYS = 34735;
  static final int GEO_NUMBERS = 34736;
  static final int GEO_TEXT = 34737;
  static final int GDAL_METADATA = 42112;
  static final int NO_DATA = 42113;

  /** The numbers of a tag; none if it is absent. */
  double[] numbers(int tag) {
    Entry entry = directory.getEntryById(tag);
    Object value = entry == null ? null : entry.getValue();
    if (value instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    boolean numeric =
        value != null
            && value.getClass().isArray()
            && value.getClass().getComponentType().isPrimitive();
    return numeric
        ? IntStream.range(0, Array.getLength(value))
            .mapToDouble(i -> Array.getDouble(value, i))
            .toArray()
        : new double[0];
  }

  int integer(int tag, int otherwise) {
    double[] numbers = numbers(tag);
    return numbers.length == 0 ? otherwise : (int) numbers[0];
  }

  String text(int tag) {
    Entry entry = directory.getEntryById(tag);
    return entry != null && entry.getValue() instanceof String text ? text : "";
  }

  boolean isTiled() {
    return integer(TILE_WIDTH, 0) != 0;
  }

  /** The width and height of a tile or strip. */
  int[] block() {
    int height = integer(HEIGHT, 0);
    int strip = integer(STRIP_ROWS, height);
    return isTiled()
        ? new int[] {integer(TILE_WIDTH, 0), integer(TILE_HEIGHT, 0)}
        : new int[] {integer(WIDTH, 0), strip < 0 ? height : Math.min(height, strip)};
  }

  double[] blockStarts() {
    return numbers(isTiled() ? TILE_OFFSETS : STRIP_OFFSETS);
  }

  double[] blockLengths() {
    return numbers(isTiled() ? TILE_BYTES : STRIP_BYTES);
  }

  /** The bands in a block. Where each has its own blocks, the first band's come first. */
  int interleavedBands() {
    return integer(PLANES, 1) == 2 ? 1 : integer(BANDS, 1);
  }

  /** The bytes in one row of a block. */
  double rowBytes() {
    return Math.ceil((double) block()[0] * interleavedBands() * integer(BITS, 1) / Byte.SIZE);
  }
}
