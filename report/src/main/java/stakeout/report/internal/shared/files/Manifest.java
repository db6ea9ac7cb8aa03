package stakeout.report.internal.shared.files;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The list of what a run wrote into a folder, with checksums that tell if a file was edited. */
final class Manifest {
  static final String NAME = ".stakeout-files";

  /** Only plain names count, so that an altered list reaches nothing outside its folder. */
  private static final Pattern LINE =
      Pattern.compile("^([0-9a-f]{8}-[0-9]{1,18})  ([a-z0-9][a-z0-9.-]{0,99})$", Pattern.MULTILINE);

  private static final int MOST_BYTES = 1 << 20;

  private Manifest() {}

  /** Returns the checksum, by name, of each listed file that is still as it was written. */
  static Map<String, String> unchanged(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    Matcher line = LINE.matcher(opening(folder.resolve(NAME), MOST_BYTES));
    while (line.find()) {
      Path file = folder.resolve(line.group(2));
      if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
          && Files.isReadable(file)
          && checksum(file).equals(line.group(1))) {
        files.put(line.group(2), line.group(1));
      }
    }
    return files;
  }

  /** Tells whether a folder holds results and no list of them, as release 6b5aa14 left it. */
  static boolean isMissingFrom(Path folder) throws IOException {
    return !Files.exists(folder.resolve(NAME))
        && opening(folder.resolve("result.json"), 40).matches("(?s)\\{\\s*\"command\".*");
  }

  static String checksum(Path file) throws IOException {
    return MoreFiles.asByteSource(file).hash(Hashing.crc32()) + "-" + Files.size(file);
  }

  static Content listing(Map<String, String> checksums) {
    return out -> {
      for (Map.Entry<String, String> file : checksums.entrySet()) {
        out.write(file.getValue() + "  " + file.getKey() + "\n");
      }
    };
  }

  private static String opening(Path file, int bytes) throws IOException {
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        ? MoreFiles.asByteSource(file).slice(0, bytes).asCharSource(StandardCharsets.UTF_8).read()
        : "";
  }
}
