package stakeout.geodata.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import stakeout.core.InputException;
import stakeout.geodata.internal.text.Limits;

/** Refuses a zip file that is no workbook, or that unpacks to too much, before it is parsed. */
final class WorkbookGuard {
  private static final long ALWAYS_ALLOWED = 8L << 20;

  private WorkbookGuard() {}

  static void check(Path file) throws IOException {
    long limit =
        Math.min(
            Limits.WORKBOOK_BYTES,
            Math.max(ALWAYS_ALLOWED, Limits.WORKBOOK_RATIO * Files.size(file)));
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.size() > Limits.WORKBOOK_PARTS) {
        throw Limits.exceeded(file.toString(), Limits.WORKBOOK_PARTS, "parts in a workbook");
      }
      if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
        throw new InputException(
            file
                + " is a zip archive but no xlsx workbook; unpack it, or save the data as CSV or"
                + " xlsx");
      }
      long total = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipEntry entry : Collections.list(zip.entries())) {
        refuseAbove(total + entry.getSize(), limit, file);
        // The declared size may be false, so the bytes are counted too.
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            total += read;
            refuseAbove(total, limit, file);
          }
        }
      }
    }
  }

  private static void refuseAbove(long bytes, long limit, Path file) {
    if (bytes > limit) {
      throw new InputException(
          file
              + " unpacks to more than the limit of "
              + (limit >> 20)
              + " MiB for a workbook of its size; save the sheet as CSV");
    }
  }
}
