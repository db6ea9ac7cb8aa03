package stakeout.report.internal.svg;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Writes palette images. ImageIO would need the desktop libraries that servers often lack. */
final class Png {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final int ROW_ABOVE_FILTER = 2;

  private Png() {}

  /** Encodes the palette indices of each row from the top; −1 is transparent. */
  static byte[] encode(int width, int height, int[] palette, IntFunction<int[]> rows) {
    ByteArrayDataOutput header = ByteStreams.newDataOutput();
    header.writeInt(width);
    header.writeInt(height);
    header.write(new byte[] {8, 3, 0, 0, 0});
    ByteArrayDataOutput colours = ByteStreams.newDataOutput();
    colours.write(new byte[] {-1, -1, -1});
    for (int colour : palette) {
      colours.writeByte(colour >> 16);
      colours.writeShort(colour);
    }
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.writeLong(SIGNATURE);
    chunk(out, "IHDR", header.toByteArray());
    chunk(out, "PLTE", colours.toByteArray());
    chunk(out, "tRNS", new byte[] {0});
    chunk(out, "IDAT", pixels(width, height, rows));
    chunk(out, "IEND", new byte[0]);
    return out.toByteArray();
  }

  private static byte[] pixels(int width, int height, IntFunction<int[]> rows) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream deflater = new DeflaterOutputStream(packed)) {
      int[] above = new int[width];
      byte[] line = new byte[width + 1];
      line[0] = ROW_ABOVE_FILTER;
      for (int row = 0; row < height; row++) {
        int[] indices = rows.apply(row);
        for (int column = 0; column < width; column++) {
          int pixel = indices[column] + 1;
          line[column + 1] = (byte) (pixel - above[column]);
          above[column] = pixel;
        }
        deflater.write(line);
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return packed.toByteArray();
  }

  private static void chunk(ByteArrayDataOutput out, String type, byte[] data) {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    CRC32 checksum = new CRC32();
    checksum.update(name);
    checksum.update(data);
    out.writeInt(data.length);
    out.write(name);
    out.write(data);
    out.writeInt((int) checksum.getValue());
  }
}
