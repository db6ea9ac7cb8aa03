package stakeout.geodata.internal.shared.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, counted, of bounded length, and without invisible characters. */
public final class Lines implements Closeable {
  private final String source;
  private final Reader reader;
  private final char[] buffer = new char[8192];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int end;
  private int number;
  private boolean afterReturn;

  public Lines(TextFile file) throws IOException {
    this.source = file.source().toString();
    this.reader = file.open();
  }

  /** The next line, or null at the end of the file. */
  public @Nullable String next() throws IOException {
    line.setLength(0);
    while (position < end || fill()) {
      char c = buffer[position++];
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (secondHalf) {
        continue;
      }
      if (c == '\n' || c == '\r') {
        number++;
        return line.toString();
      }
      if (c >= ' ' && c < 0x7F) {
        int from = position - 1;
        while (position < end && buffer[position] >= ' ' && buffer[position] < 0x7F) {
          position++;
        }
        if (line.isEmpty() && position < end && buffer[position] == '\n') {
          number++;
          return new String(buffer, from, position++ - from);
        }
        line.append(buffer, from, position - from);
      } else {
        append(line, c);
      }
    }
    if (line.isEmpty()) {
      return null;
    }
    number++;
    return line.toString();
  }

  /** The number of the line last read, from 1. */
  public int number() {
    return number;
  }

  public String where(int lineNumber) {
    return source + ", line " + lineNumber;
  }

  /** Text from another source, cleaned as a line is, and stripped. */
  public static String clean(String text) {
    StringBuilder clean = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      append(clean, text.charAt(i));
    }
    return clean.toString().strip();
  }

  private static void append(StringBuilder text, char c) {
    switch (c) {
      case 0, 0x1A, 0x200B, 0x200E, 0x200F, 0x202A, 0x202C, 0x2060, 0xFEFF -> {}
      case 0xA0, 0x2007, 0x2009, 0x202F, 0x3000 -> text.append(' ');
      // East Asian keyboards type full-width digits and signs.
      default -> text.append(c >= '－' && c <= '９' ? (char) (c - '０' + '0') : c);
    }
  }

  private boolean fill() throws IOException {
    if (line.length() > Limits.LINE_LENGTH) {
      throw Limits.exceeded(where(number + 1), Limits.LINE_LENGTH, "characters in a line");
    }
    position = 0;
    end = Math.max(0, reader.read(buffer));
    return end > 0;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
