package stakeout.study.internal.output;

import java.io.IOException;
import java.io.Writer;

/** The text of a file, which may be too large to hold in memory. */
@FunctionalInterface
public interface Content {
  void writeTo(Writer out) throws IOException;

  static Content of(String text) {
    return out -> out.write(text);
  }
}
