package stakeout.study.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import stakeout.geodata.internal.shared.text.TextFile;

/** A file that a result rests on, with the SHA-256 of its bytes. */
public record Input(Path file, String sha256) {
  static Input of(Path file) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
      return new Input(file, HexFormat.of().formatHex(digest.digest()));
    } catch (IOException failure) {
      throw TextFile.unreadable(file, failure);
    } catch (NoSuchAlgorithmException failure) {
      throw new IllegalStateException("every JDK has SHA-256", failure);
    }
  }
}
