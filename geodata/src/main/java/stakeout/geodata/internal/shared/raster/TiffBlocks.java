package stakeout.geodata.internal.shared.raster;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.BitSet;
import javax.imageio.ImageReader;
import stakeout.geodata.internal.shared.text.Limits;

/**
 * One image, a tile or a strip at a time. The library cannot take a window from a tiled image, and
 * misreads interleaved bands of floats. So it only unpacks each block, which it is given as a TIFF
 * of plain bytes.
 */
final class TiffBlocks implements Closeable {
  private final RandomAccessFile in;
  private final TiffTags tags;
  private final boolean bigEndian;
  private final int bits;
  private final int format;
  private final int predictor;
  private final int bands;
  private final int[] block;
  private final double[] starts;
  private final double[] lengths;
  private final ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
  private final BitSet summed = new BitSet();
  private byte[] bytes = new byte[0];
  private int loaded = -1;
  private int loadedFrom;

  TiffBlocks(Path file, TiffTags tags) throws IOException {
    this.in = new RandomAccessFile(file.toFile(), "r");
    this.tags = tags;
    this.bigEndian = in.read() == 'M';
    this.bits = tags.integer(TiffTags.BITS, 1);
    this.format = tags.integer(TiffTags.SAMPLE_FORMAT, 1);
    this.predictor = isPacked(tags) ? tags.integer(TiffTags.PREDICTOR, 1) : 1;
    this.bands = tags.interleavedBands();
    this.block = tags.block();
    this.starts = tags.blockStarts();
    this.lengths = tags.blockLengths();
  }

  private static boolean isPacked(TiffTags tags) {
    return tags.integer(TiffTags.COMPRESSION, 1) != 1;
  }

  /** The rows that are read at once. Unpacked strips may be of any height, so are read by rows. */
  static int rowsAtOnce(TiffTags tags) {
    return isPacked(tags) || tags.isTiled() ? tags.block()[1] : 1;
  }

  /** Reads a band's rows that start at a corner; false if the file never stored them. */
  boolean load(int x, int y, int band) throws IOException {
    int across = (tags.integer(TiffTags.WIDTH, 0) + block[0] - 1) / block[0];
    int down = (tags.integer(TiffTags.HEIGHT, 0) + block[1] - 1) / block[1];
    int index = (band / bands * down + y / block[1]) * across + x / block[0];
    if (lengths[index] == 0) {
      return false;
    }
    if (index == loaded && y == loadedFrom) {
      return true;
    }
    loaded = index;
    loadedFrom = y;
    summed.clear();
    int rowBytes = (int) tags.rowBytes();
    int rows = Math.min(rowsAtOnce(tags), tags.integer(TiffTags.HEIGHT, 0) - y);
    bytes =
        new byte
            [isPacked(tags)
                ? (int) Math.min(lengths[index], 2.0 * Limits.BLOCK_BYTES)
                : rows * rowBytes];
    in.seek((long) starts[index] + (long) (y % block[1]) * rowBytes);
    in.readFully(bytes);
    if (isPacked(tags)) {
      TiffBuilder tiff = new TiffBuilder(rowBytes, rows);
      tiff.put(TiffTags.BITS, TiffBuilder.SHORT, Byte.SIZE);
      tiff.put(TiffTags.COMPRESSION, TiffBuilder.SHORT, tags.integer(TiffTags.COMPRESSION, 1));
      ByteArrayOutputStream alone = new ByteArrayOutputStream();
      tiff.writeStrip(bytes, rows, alone);
      reader.setInput(new ByteArrayImageInputStream(alone.toByteArray()));
      bytes = ((DataBufferByte) reader.readRaster(0, null).getDataBuffer()).getData();
    }
    return true;
  }

  /** A band's stored numbers in one of the rows that were loaded. */
  double[] row(int row, int band) {
    int rowBytes = (int) tags.rowBytes();
    int start = row * rowBytes;
    // Predictor 3 stores the differences of bytes, with all the highest bytes first.
    if (predictor == 3 && !summed.get(row)) {
      summed.set(row);
      for (int i = start + bands; i < start + rowBytes; i++) {
        bytes[i] = (byte) (bytes[i] + bytes[i - bands]);
      }
    }
    double[] numbers = new double[block[0]];
    long word = 0;
    for (int column = 0; column < numbers.length; column++) {
      word = (predictor == 2 ? word : 0) + word(start, column * bands + band % bands);
      numbers[column] = number(word);
    }
    return numbers;
  }

  private long word(int start, int sample) {
    if (bits < Byte.SIZE) {
      int bit = sample * bits;
      return bytes[start + bit / Byte.SIZE] >> (Byte.SIZE - bits - bit % Byte.SIZE);
    }
    int size = bits / Byte.SIZE;
    long word = 0;
    for (int k = 0; k < size; k++) {
      int at =
          predictor == 3
              ? k * block[0] * bands + sample
              : sample * size + (bigEndian ? k : size - 1 - k);
      word = (word << Byte.SIZE) | Byte.toUnsignedLong(bytes[start + at]);
    }
    return word;
  }

  private double number(long word) {
    int unused = Long.SIZE - bits;
    return switch (format) {
      case 3 ->
          bits == Float.SIZE ? Float.intBitsToFloat((int) word) : Double.longBitsToDouble(word);
      case 2 -> (double) ((word << unused) >> unused);
      default -> (double) ((word << unused) >>> unused);
    };
  }

  @Override
  public void close() throws IOException {
    reader.dispose();
    in.close();
  }
}
