package stakeout.geodata.internal.shared.raster;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.locationtech.jts.geom.Envelope;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.DataFile;
import stakeout.geodata.internal.shared.text.FileReading;
import stakeout.geodata.internal.shared.text.Limits;

/** Reads a band of a GeoTIFF, tile by tile, and from an overview where that is fine enough. */
public final class GeoTiff {

  private static final Set<Integer> COMPRESSIONS = Set.of(1, 5, 8, 32773, 32946);
  private static final Map<Integer, String> OTHER_COMPRESSIONS =
      Map.of(7, "JPEG", 34887, "LERC", 34925, "LZMA", 50000, "ZSTD", 50001, "WEBP");

  private final DataFile file;
  private final Path path;
  private final List<TiffTags> images = new ArrayList<>();
  private final GeoKeys keys;
  private final CellFrame frame;
  private final double noData;
  private final TiffBands bands;

  private GeoTiff(DataFile file) throws IOException {
    this.file = file;
    this.path = file.onDisk();
    try (ImageInputStream in = new FileImageInputStream(path.toFile())) {
      CompoundDirectory all = (CompoundDirectory) new TIFFReader().read(in);
      for (int i = 0; i < all.directoryCount(); i++) {
        images.add(new TiffTags(all.getDirectory(i)));
      }
    }
    TiffTags tags = images.get(0);
    this.keys = new GeoKeys(tags);
    this.frame = frame(tags).checked(file);
    String blank = tags.text(TiffTags.NO_DATA).strip();
    this.noData =
        blank.isEmpty() || blank.matches("(?i)[-+]?(nan|inf).*")
            ? Double.NaN
            : Double.parseDouble(blank);
    this.bands = TiffBands.of(tags);
    check(tags);
  }

  public static RasterFile open(DataFile file) throws IOException {
    return guarded(
        file,
        () -> {
          GeoTiff tiff = new GeoTiff(file);
          Optional<Crs> stated = tiff.keys.crs();
          return new RasterFile(
              file.toString(),
              tiff.frame,
              stated.isPresent() ? stated : Crs.beside(file),
              tiff.bands.all().size() == 1
                  ? List.of()
                  : List.of(
                      "%s has %s bands, and the first was read; for another, save it alone, or give a covariate its `band`"
                          .formatted(file, tiff.bands.all().size())),
              tiff.bands.all(),
              new RasterFile.Reader() {
                @Override
                public CellGrid read(int band, Envelope area, int limit) {
                  return guarded(file, () -> tiff.read(band, area, limit));
                }

                @Override
                public double[][] at(int[] bands, double[][] places) {
                  return guarded(file, () -> tiff.at(bands, places));
                }
              });
        });
  }

  private static <T> T guarded(DataFile file, FileReading<T> reading) {
    try {
      return reading.read();
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // The library reports a damaged file in many ways, and trusts the sizes that it states.
      throw new InputException(
          file
              + " is damaged, or is a kind of TIFF that cannot be read; save it again as a GeoTIFF"
              + " with DEFLATE or LZW",
          e);
    }
  }

  private CellFrame frame(TiffTags tags) throws IOException {
    double[] size = tags.numbers(TiffTags.PIXEL_SCALE);
    double[] tie = tags.numbers(TiffTags.TIE_POINT);
    double[] matrix = tags.numbers(TiffTags.TRANSFORMATION);
    // As in a world file: the steps of a column and of a row, then the first cell's place.
    double[] affine;
    boolean centred = keys.isPoint();
    if (size.length >= 2 && tie.length == 6) {
      affine =
          new double[] {
            size[0], 0, 0, -size[1], tie[3] - tie[0] * size[0], tie[4] + tie[1] * size[1]
          };
    } else if (matrix.length == 16) {
      affine = new double[] {matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]};
    } else {
      DataFile world =
          file.beside("tfw")
              .orElseThrow(
                  () ->
                      new InputException(
                          file + " is a picture with no place on a map; export it as a GeoTIFF"));
      affine =
          Arrays.stream(world.head().strip().split("\\s+"))
              .mapToDouble(Double::parseDouble)
              .toArray();
      centred = true;
    }
    if (affine[1] != 0 || affine[2] != 0 || affine[0] < 0 || affine[3] > 0) {
      throw new InputException(
          file + " is rotated or upside down; warp it in a GIS so that north is up");
    }
    double half = centred ? 0.5 : 0;
    return new CellFrame(
        affine[4] - half * affine[0],
        affine[5] - half * affine[3],
        affine[0],
        -affine[3],
        tags.integer(TiffTags.WIDTH, 0),
        tags.integer(TiffTags.HEIGHT, 0));
  }

  private void check(TiffTags tags) throws IOException {
    int compression = tags.integer(TiffTags.COMPRESSION, 1);
    if (!COMPRESSIONS.contains(compression)) {
      throw new InputException(
          "%s is compressed with %s, which is not supported; save it with DEFLATE or LZW"
              .formatted(
                  file, OTHER_COMPRESSIONS.getOrDefault(compression, "method " + compression)));
    }
    int format = tags.integer(TiffTags.SAMPLE_FORMAT, 1);
    int bits = tags.integer(TiffTags.BITS, 1);
    if (format > 3
        || (format == 3 ? bits != 32 && bits != 64 : bits > 64 || Integer.bitCount(bits) != 1)) {
      throw new InputException(
          file + " holds numbers of a kind that is not supported; save it as Float32");
    }
    double[] starts = tags.blockStarts();
    double[] lengths = tags.blockLengths();
    long size = Files.size(path);
    if (starts.length != lengths.length
        || IntStream.range(0, starts.length).anyMatch(i -> starts[i] + lengths[i] > size)) {
      throw file.damaged("it is cut off");
    }
    if (Arrays.stream(lengths).sum() > size) {
      // Tiles that share their bytes would let a small file take any time to unpack.
      throw file.damaged("its tiles overlap");
    }
    int[] block = tags.block();
    if (block[0] <= 0
        || block[1] <= 0
        || starts.length
            < Math.ceil((double) tags.integer(TiffTags.WIDTH, 0) / block[0])
                * Math.ceil((double) tags.integer(TiffTags.HEIGHT, 0) / block[1])
                * tags.integer(TiffTags.BANDS, 1)
                / tags.interleavedBands()) {
      throw file.damaged("its tiles do not cover it");
    }
    if (tags.rowBytes() * TiffBlocks.rowsAtOnce(tags) > Limits.BLOCK_BYTES) {
      throw Limits.exceeded(file.toString(), Limits.BLOCK_BYTES >> 20, "MiB in a tile or strip");
    }
  }

  private CellGrid read(int band, Envelope area, int limit) throws IOException {
    int image = overview(CellWindow.over(frame, area, limit).step());
    TiffTags tags = images.get(image);
    check(tags);
    int width = tags.integer(TiffTags.WIDTH, 0);
    int height = tags.integer(TiffTags.HEIGHT, 0);
    CellFrame own =
        image == 0
            ? frame
            : new CellFrame(
                    frame.west(),
                    frame.north(),
                    frame.cellWidth() * frame.columns() / width,
                    frame.cellHeight() * frame.rows() / height,
                    width,
                    height)
                .checked(file);
    CellWindow window = CellWindow.over(own, area, limit);
    double[] values = window.blank();
    int[] block = tags.block();
    int high = TiffBlocks.rowsAtOnce(tags);
    double unwritten = unwritten();
    try (TiffBlocks blocks = new TiffBlocks(path, tags)) {
      for (int top = 0, bottom; top < window.rows(); top = bottom) {
        int y = (window.row() + top * window.step()) / high * high;
        bottom = window.firstRowFrom(y + high);
        for (int left = 0, right; left < window.columns(); left = right) {
          int x = (window.column() + left * window.step()) / block[0] * block[0];
          right = window.firstColumnFrom(x + block[0]);
          boolean stored = blocks.load(x, y, band);
          for (int row = top; row < bottom; row++) {
            double[] numbers =
                stored ? blocks.row(window.row() + row * window.step() - y, band) : null;
            for (int column = left; column < right; column++) {
              values[row * window.columns() + column] =
                  value(
                      band,
                      numbers == null
                          ? unwritten
                          : numbers[window.column() + column * window.step() - x]);
            }
          }
        }
      }
    }
    return new CellGrid(window.in(own), values);
  }

  /** Unpacks only the blocks that hold a place, and each of them once for all its bands. */
  private double[][] at(int[] wanted, double[][] places) throws IOException {
    TiffTags tags = images.get(0);
    int wide = tags.block()[0];
    int high = TiffBlocks.rowsAtOnce(tags);
    double[][] values = new double[wanted.length][places.length];
    Map<Long, Map<Integer, List<Integer>>> byBlockAndRow = new TreeMap<>();
    for (int k = 0; k < places.length; k++) {
      int column = frame.column(places[k][0]);
      int row = frame.row(places[k][1]);
      if (column >= 0 && row >= 0) {
        byBlockAndRow
            .computeIfAbsent(
                (long) (row / high) * frame.columns() + column / wide, any -> new TreeMap<>())
            .computeIfAbsent(row, any -> new ArrayList<>())
            .add(k);
      }
    }
    Arrays.stream(values).forEach(band -> Arrays.fill(band, Double.NaN));
    try (TiffBlocks blocks = new TiffBlocks(path, tags)) {
      for (Map.Entry<Long, Map<Integer, List<Integer>>> block : byBlockAndRow.entrySet()) {
        int x = (int) (block.getKey() % frame.columns()) * wide;
        int y = (int) (block.getKey() / frame.columns()) * high;
        for (int b = 0; b < wanted.length; b++) {
          boolean stored = blocks.load(x, y, wanted[b]);
          for (Map.Entry<Integer, List<Integer>> row : block.getValue().entrySet()) {
            double[] numbers = stored ? blocks.row(row.getKey() - y, wanted[b]) : null;
            for (int k : row.getValue()) {
              values[b][k] =
                  value(
                      wanted[b],
                      numbers == null ? unwritten() : numbers[frame.column(places[k][0]) - x]);
            }
          }
        }
      }
    }
    return values;
  }

  private double unwritten() {
    return images.get(0).text(TiffTags.NO_DATA).isEmpty() ? 0 : noData;
  }

  /** The coarsest image whose cells are no larger than so many of the file's. */
  private int overview(int step) {
    int best = 0;
    for (int i = 1; i < images.size(); i++) {
      int width = images.get(i).integer(TiffTags.WIDTH, 0);
      if (images.get(i).integer(TiffTags.SUBFILE, 0) == 1
          && (long) width * step >= frame.columns()
          && width < images.get(best).integer(TiffTags.WIDTH, 0)) {
        best = i;
      }
    }
    return best;
  }

  /** A band of floats holds its no-data value to a float's digits only. */
  private double value(int band, double stored) {
    return stored == noData || stored == (float) noData || !(Math.abs(stored) < 1e38)
        ? Double.NaN
        : stored * bands.scales()[band] + bands.offsets()[band];
  }
}
