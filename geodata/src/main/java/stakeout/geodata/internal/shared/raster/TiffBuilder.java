package stakeout.geodata.internal.shared.raster;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Puts together a big-endian TIFF of one band. */
final class TiffBuilder {
  static final int SHORT = 3;
  static final int LONG = 4;
  static final int DOUBLE = 12;
  private static final int TEXT = 2;
  private static final int HEADER = 8;

  private record TiffEntry(int type, int count, byte[] bytes) {}

  private final Map<Integer, TiffEntry> tags = new TreeMap<>();

  TiffBuilder(int width, int height) {
    put(TiffTags.WIDTH, LONG, width);
    put(TiffTags.HEIGHT, LONG, height);
    put(TiffTags.PHOTOMETRIC, SHORT, 1);
  }

  void writeStrip(byte[] strip, int rows, OutputStream out) throws IOException {
    put(TiffTags.STRIP_ROWS, LONG, rows);
    write(
        TiffTags.STRIP_OFFSETS, TiffTags.STRIP_BYTES, new int[] {strip.length}, only -> strip, out);
  }

  void writeTiles(int side, int[] lengths, GeoTiffWriter.Tiles tiles, OutputStream out)
      throws IOException {
    put(TiffTags.TILE_WIDTH, LONG, side);
    put(TiffTags.TILE_HEIGHT, LONG, side);
    write(TiffTags.TILE_OFFSETS, TiffTags.TILE_BYTES, lengths, tiles, out);
  }

  private void write(
      int offsetsTag, int lengthsTag, int[] lengths, GeoTiffWriter.Tiles tiles, OutputStream out)
      throws IOException {
    double[] offsets = new double[lengths.length];
    int end = HEADER;
    for (int tile = 0; tile < lengths.length; tile++) {
      offsets[tile] = end;
      // Offsets must be even.
      end += lengths[tile] + lengths[tile] % 2;
    }
    put(offsetsTag, LONG, offsets);
    put(lengthsTag, LONG, Arrays.stream(lengths).asDoubleStream().toArray());
    out.write(
        ByteBuffer.allocate(HEADER)
            .putShort((short) 0x4D4D)
            .putShort((short) 42)
            .putInt(end)
            .array());
    for (int tile = 0; tile < lengths.length; tile++) {
      out.write(tiles.at(tile));
      out.write(new byte[lengths[tile] % 2]);
    }
    directory(end, out);
  }

  void put(int tag, int type, double... numbers) {
    ByteBuffer bytes =
        ByteBuffer.allocate(numbers.length * (type == SHORT ? 2 : type == LONG ? 4 : 8));
    for (double number : numbers) {
      switch (type) {
        case SHORT -> bytes.putShort((short) (int) number);
        case LONG -> bytes.putInt((int) number);
        default -> bytes.putDouble(number);
      }
    }
    tags.put(tag, new TiffEntry(type, numbers.length, bytes.array()));
  }

  void put(int tag, String text) {
    byte[] bytes = (text + "\0").getBytes(StandardCharsets.US_ASCII);
    tags.put(
        tag,
        new TiffEntry(TEXT, bytes.length, Arrays.copyOf(bytes, bytes.length + bytes.length % 2)));
  }

  private void directory(int start, OutputStream out) throws IOException {
    ByteBuffer entries =
        ByteBuffer.allocate(2 + 12 * tags.size() + 4).putShort((short) tags.size());
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    tags.forEach(
        (tag, entry) -> {
          entries.putShort(tag.shortValue()).putShort((short) entry.type()).putInt(entry.count());
          if (entry.bytes().length <= 4) {
            entries.put(Arrays.copyOf(entry.bytes(), 4));
          } else {
            entries.putInt(start + entries.capacity() + values.size());
            values.writeBytes(entry.bytes());
          }
        });
    out.write(entries.array());
    values.writeTo(out);
  }
}
