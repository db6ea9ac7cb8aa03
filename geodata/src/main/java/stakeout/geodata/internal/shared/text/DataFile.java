package stakeout.geodata.internal.shared.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;

/** A file on disk, or one inside a zip or gzip archive, to be read as often as needed. */
public final class DataFile {
  private static final int HEAD = 4096;
  private static final long ALWAYS_UNPACKED = 8L << 20;
  private static final Pattern OUTSIDE =
      Pattern.compile("^[/\\\\]|^\\p{Alpha}:|(^|[/\\\\])\\.\\.([/\\\\]|$)");

  private final Path path;
  private final @Nullable String entry;
  private final boolean gzip;

  private DataFile(Path path, @Nullable String entry, boolean gzip) {
    this.path = path;
    this.entry = entry;
    this.gzip = gzip;
  }

  /** A file that must exist. */
  public static DataFile of(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new InputException(
          path
              + (Files.exists(path)
                  ? " is not a regular file; name a data file"
                  : ": no such file; check the path"));
    }
    return new DataFile(path, null, false);
  }

  /** The file on disk: this one, or its archive. */
  public Path path() {
    return path;
  }

  /** The name without its folders. */
  public String name() {
    return entry == null
        ? String.valueOf(path.getFileName())
        : entry.substring(entry.lastIndexOf('/') + 1);
  }

  /** What follows the name's last point, in lower case. */
  public String extension() {
    return name().substring(name().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** The name without its extension. */
  public String stem() {
    return name().replaceFirst("\\.[^.]*$", "");
  }

  public boolean isPacked() {
    return entry != null || gzip;
  }

  public InputStream open() throws IOException {
    if (entry == null) {
      InputStream in = Files.newInputStream(path);
      return gzip ? new GZIPInputStream(in, 1 << 16) : in;
    }
    ZipFile zip = zip();
    return new FilterInputStream(zip.getInputStream(zip.getEntry(entry))) {
      @Override
      public void close() throws IOException {
        zip.close();
      }
    };
  }

  /** The first bytes, each as one character. */
  public String head() throws IOException {
    try (InputStream in = open()) {
      return new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
    }
  }

  /** Refuses a file that is too large to be read whole. */
  public DataFile withinLimit() throws IOException {
    if (Files.size(path) > Limits.FILE_BYTES) {
      throw Limits.exceeded(toString(), Limits.FILE_BYTES >> 20, "MiB");
    }
    return this;
  }

  public byte[] bytes() throws IOException {
    try (InputStream in = withinLimit().open()) {
      return in.readAllBytes();
    }
  }

  /** A path for a library that seeks. A packed file is copied, under a name of our own choice. */
  public Path onDisk() throws IOException {
    if (!isPacked()) {
      return path;
    }
    Path copy = Files.createTempFile("stakeout", ".unpacked");
    copy.toFile().deleteOnExit();
    try (InputStream in = open();
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return copy;
  }

  /** The file of the same name with another extension, in either letter case. */
  public Optional<DataFile> beside(String extension) throws IOException {
    if (entry == null) {
      return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
          .map(ending -> path.resolveSibling(stem() + "." + ending))
          .filter(Files::isRegularFile)
          .findFirst()
          .map(DataFile::of);
    }
    String wanted = entry.substring(0, entry.length() - name().length()) + stem() + "." + extension;
    try (ZipFile zip = zip()) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(wanted::equalsIgnoreCase)
          .findFirst()
          .map(name -> new DataFile(path, name, false));
    }
  }

  /** The content of a gzip file, which must unpack within the limit. */
  public DataFile gunzipped() throws IOException {
    DataFile content = new DataFile(path, null, true);
    try (InputStream in = content.open()) {
      count(in, 0);
    }
    return content;
  }

  /** The files of a zip archive, which must all lie inside it and unpack within the limit. */
  public List<DataFile> unzipped() throws IOException {
    List<DataFile> files = new ArrayList<>();
    try (ZipFile zip = withinLimit().zip()) {
      Limits.check(this, zip.size(), Limits.ARCHIVE_PARTS, "parts in an archive");
      long total = 0;
      for (ZipEntry part : Collections.list(zip.entries())) {
        if (OUTSIDE.matcher(part.getName()).find()) {
          throw new InputException(
              "%s names a path outside itself ('%s'); pack the files again, without their folders"
                  .formatted(this, Spelling.shown(part.getName())));
        }
        refuseAboveLimit(total + part.getSize());
        // The declared size may be false, so the bytes are counted too.
        try (InputStream in = zip.getInputStream(part)) {
          total = count(in, total);
        }
        if (!part.isDirectory() && !part.getName().startsWith("__MACOSX/")) {
          files.add(new DataFile(path, part.getName(), false));
        }
      }
    }
    return files;
  }

  private long count(InputStream in, long before) throws IOException {
    long total = before;
    long limit = unpackedLimit();
    byte[] block = new byte[1 << 16];
    for (int read = in.read(block); read >= 0 && total <= limit; read = in.read(block)) {
      total += read;
    }
    refuseAboveLimit(total);
    return total;
  }

  private long unpackedLimit() throws IOException {
    return Math.min(
        Limits.ARCHIVE_BYTES, Math.max(ALWAYS_UNPACKED, Limits.ARCHIVE_RATIO * Files.size(path)));
  }

  private void refuseAboveLimit(long bytes) throws IOException {
    if (bytes > unpackedLimit()) {
      throw new InputException(
          "%s unpacks to more than the limit of %s MiB for an archive or workbook of its size; unpack it, or save the sheet as CSV"
              .formatted(this, unpackedLimit() >> 20));
    }
  }

  /** Old archives have their names in a code page; any one will do to find them again. */
  private ZipFile zip() throws IOException {
    try {
      return new ZipFile(path.toFile());
    } catch (ZipException notUtf8) {
      return new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    }
  }

  /** The error for a file whose bytes make no sense. */
  public InputException damaged(String cause) {
    return new InputException(this + " is damaged: " + cause + "; export or download it again");
  }

  @Override
  public String toString() {
    return entry == null ? path.toString() : path + " (" + Spelling.shown(entry) + ")";
  }
}
