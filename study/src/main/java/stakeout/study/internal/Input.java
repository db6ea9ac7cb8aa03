package stakeout.study.internal;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Path;
import stakeout.geodata.internal.shared.text.TextFile;

/** A file that a result rests on, with the SHA-256 of its bytes. */
public record Input(Path file, String sha256) {
  static Input of(Path file) {
    try {
      return new Input(file, MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString());
    } catch (IOException failure) {
      throw TextFile.unreadable(file, failure);
    }
  }
}
