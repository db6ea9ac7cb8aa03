package stakeout.report.internal.shared.files;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** The text of a file, which may be too large to hold in memory. */
@FunctionalInterface
public interface Content extends FileBody {
  void writeTo(Writer out) throws IOException;

  @Override
  default void writeBytes(OutputStream out) throws IOException {
    try (Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
      writeTo(text);
    }
  }

  static Content of(String text) {
    return out -> out.write(text);
  }
}
