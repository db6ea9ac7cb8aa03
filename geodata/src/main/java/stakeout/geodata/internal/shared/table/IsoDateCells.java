package stakeout.geodata.internal.shared.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** Opens a workbook with its cells of type "d" as text, since the library refuses that type. */
final class IsoDateCells {
  private static final byte[] DATE_TYPE = " t=\"d".getBytes(StandardCharsets.US_ASCII);
  private static final byte[] TEXT_TYPE = "str".getBytes(StandardCharsets.US_ASCII);

  private IsoDateCells() {}

  static ReadableWorkbook open(Path file, ReadingOptions options) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<? extends ZipEntry> entries = Collections.list(zip.entries());
      boolean any = false;
      for (ZipEntry entry : entries) {
        any = any || (isSheet(entry) && copy(zip, entry, OutputStream.nullOutputStream()));
      }
      if (!any) {
        return new ReadableWorkbook(file.toFile(), options);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ZipOutputStream out = new ZipOutputStream(bytes)) {
        out.setLevel(Deflater.BEST_SPEED);
        for (ZipEntry entry : entries) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          copy(zip, entry, out);
        }
      }
      return new ReadableWorkbook(new ByteArrayInputStream(bytes.toByteArray()), options);
    }
  }

  private static boolean isSheet(ZipEntry entry) {
    return entry.getName().contains("worksheets/");
  }

  /** Copies a part, changing the type in a sheet, and says whether it did. */
  private static boolean copy(ZipFile zip, ZipEntry entry, OutputStream out) throws IOException {
    boolean changed = false;
    boolean sheet = isSheet(entry);
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] block = new byte[1 << 16];
      int matched = 0;
      for (int read = in.read(block); read >= 0; read = in.read(block)) {
        int from = 0;
        for (int i = 0; sheet && i < read; i++) {
          matched = block[i] == DATE_TYPE[matched] ? matched + 1 : block[i] == ' ' ? 1 : 0;
          // No other type starts with d, so the rest need not be awaited.
          if (matched == DATE_TYPE.length) {
            out.write(block, from, i - from);
            out.write(TEXT_TYPE);
            from = i + 1;
            matched = 0;
            changed = true;
          }
        }
        out.write(block, from, read - from);
      }
    }
    return changed;
  }
}
