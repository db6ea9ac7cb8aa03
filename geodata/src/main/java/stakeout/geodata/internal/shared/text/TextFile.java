package stakeout.geodata.internal.shared.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;

/**
 * A text file whose encoding is known, to be read as often as needed.
 *
 * @param guessed whether the file is not valid Unicode and nothing said what it is
 */
public record TextFile(DataFile source, Charset charset, boolean guessed) {
  private static final int HEAD = 4096;

  /** Finds the encoding: a byte-order mark, else the given one, else what the bytes show. */
  public static TextFile of(Path path, @Nullable Charset given) throws IOException {
    return of(DataFile.of(path), given);
  }

  public static TextFile of(DataFile path, @Nullable Charset given) throws IOException {
    String start = path.withinLimit().head();
    byte[] head = start.getBytes(StandardCharsets.ISO_8859_1);
    Charset charset = marked(start);
    if (charset == null) {
      charset = given != null ? given : wide(head);
    }
    TextFile file = new TextFile(path, charset == null ? StandardCharsets.UTF_8 : charset, false);
    refuseBinary(path, start, new String(head, file.charset()));
    if (file.decodes()) {
      return file;
    }
    if (charset != null) {
      throw new InputException(
          path
              + " is not valid "
              + charset
              + " text; "
              + (charset.equals(given)
                  ? "check --encoding"
                  : "it may be damaged, so save it again as UTF-8"));
    }
    return new TextFile(
        path, file.isMostlyValid() ? file.charset() : Charset.forName("windows-1252"), true);
  }

  /** The error for a file that the system would not give. */
  public static InputException unreadable(Path path, IOException cause) {
    return new InputException(
        path + " cannot be read; check its permissions, and close it in other programs", cause);
  }

  /** What the user should know about the encoding. */
  public List<String> warnings() {
    return guessed
        ? List.of(
            source
                + " has bytes that are not UTF-8, and was read as "
                + charset
                + "; if names look wrong, set --encoding or save it as UTF-8")
        : List.of();
  }

  /** The text, without its byte-order mark. */
  public BufferedReader open() throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(source.open(), charset));
    do {
      reader.mark(1);
    } while (reader.read() == 0xFEFF);
    reader.reset();
    return reader;
  }

  /** Whether the first character that is not a space opens a JSON object or array of them. */
  public static boolean startsJson(String text) {
    return Pattern.compile(
            "(?:[\\s\\x1e]|(?://|#).*+)*+(\\{\\s*+[\"}/'\\n]|\\{\\s*+$|\\[\\s*+[{\\[])")
        .matcher(text)
        .lookingAt();
  }

  /** A stray byte in UTF-8 should spoil one letter, not every accent in the file. */
  private boolean isMostlyValid() throws IOException {
    long balance = 0;
    char[] buffer = new char[HEAD];
    try (Reader reader = open()) {
      for (int read = reader.read(buffer); read >= 0; read = reader.read(buffer)) {
        for (int i = 0; i < read; i++) {
          balance += buffer[i] == 0xFFFD ? -2 : buffer[i] > 127 ? 1 : 0;
        }
      }
    }
    return balance > 0;
  }

  private boolean decodes() throws IOException {
    try (Reader reader = new InputStreamReader(source.open(), charset.newDecoder())) {
      reader.skip(Long.MAX_VALUE);
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static @Nullable Charset marked(String start) {
    if (start.startsWith("ÿþ\0\0") || start.startsWith("\0\0þÿ")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("ÿþ") || start.startsWith("þÿ")) {
      return StandardCharsets.UTF_16;
    }
    return start.startsWith("ï»¿") ? StandardCharsets.UTF_8 : null;
  }

  /** UTF-16 without a mark: digits and separators leave a zero in every other byte. */
  private static @Nullable Charset wide(byte[] head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) <= head.length / 4
        || Math.min(zeros[0], zeros[1]) > head.length / 20) {
      return null;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  private static void refuseBinary(DataFile path, String bytes, String text) {
    String kind = null;
    if (bytes.startsWith("ÐÏ\021à")) {
      kind = "an old Excel file (.xls), or a workbook with a password";
    } else if (bytes.startsWith("\037\213") || bytes.startsWith("PK\3\4")) {
      kind = "a compressed file";
    } else if (bytes.matches("(?s)(CDF[\1\2\5]|\211HDF|PAR1\25).*")) {
      kind = "a NetCDF, HDF or Parquet file";
    } else if (bytes.startsWith("%PDF-")) {
      kind = "a PDF document";
    } else if (Pattern.compile("(?i)\\W{0,8}<(\\?xml|!doctype|html|kml|table)")
        .matcher(text)
        .lookingAt()) {
      kind = "a web page or XML";
    } else if (text.replaceAll("\\x00++$", "")
            .chars()
            .filter(c -> c < 9 || (c > 13 && c < 26))
            .count()
        > text.length() / 100) {
      kind = "binary, or text in an unusual encoding (see --encoding)";
    }
    if (kind != null) {
      throw new InputException(
          path + " is " + kind + "; save the data as CSV, xlsx, GeoJSON, GeoPackage or GeoTIFF");
    }
  }
}
