package stakeout.report.internal.shared.files;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Files that are still being written. Each is named for its process, which may be killed. */
final class Temporaries {
  private static final Pattern OWNED = Pattern.compile("\\.stakeout-pid(\\d{1,18})-.*");

  private Temporaries() {}

  static Path createIn(Path folder) throws IOException {
    String name =
        ".stakeout-pid" + ProcessHandle.current().pid() + "-" + UUID.randomUUID() + ".tmp";
    Path temporary = Files.createFile(folder.resolve(name));
    // An interrupt ends the program without running any finally block.
    temporary.toFile().deleteOnExit();
    return temporary;
  }

  /** Removes those that no running process is writing. Another user's may have to stay. */
  static void removeAbandoned(Path folder) throws IOException {
    try (DirectoryStream<Path> all = Files.newDirectoryStream(folder, ".stakeout-*.tmp")) {
      for (Path file : all) {
        if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && !isInUse(file)) {
          file.toFile().delete();
        }
      }
    }
  }

  /** A process that began after the file was written has only inherited its owner's number. */
  private static boolean isInUse(Path file) {
    Matcher name = OWNED.matcher(file.getFileName().toString());
    Instant written = Instant.ofEpochMilli(file.toFile().lastModified());
    return name.matches()
        && ProcessHandle.of(Long.parseLong(name.group(1)))
            .filter(owner -> owner.info().startInstant().filter(written::isBefore).isEmpty())
            .isPresent();
  }
}
