package stakeout.geodata.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs GDAL's programs, which make the fixtures and give the right answers. */
final class Gdal {
  private Gdal() {}

  /** Runs a command, whose words are set apart by spaces, in a folder, and returns its output. */
  static String run(Path folder, String command, String... more) {
    List<String> words = new ArrayList<>(List.of(command.split(" ")));
    words.addAll(List.of(more));
    assumeTrue(
        System.getenv("CI") != null
            || Stream.of(System.getenv("PATH").split(java.io.File.pathSeparator))
                .anyMatch(bin -> Files.exists(Path.of(bin, words.get(0)))),
        "GDAL is not installed");
    try {
      Path input = folder.resolve("stdin");
      ProcessBuilder builder =
          new ProcessBuilder(words)
              .directory(folder.toFile())
              .redirectError(folder.resolve("stderr").toFile());
      Process process =
          (Files.exists(input) ? builder.redirectInput(input.toFile()) : builder).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.waitFor())
          .as("%s: %s", command, Files.readString(folder.resolve("stderr")))
          .isZero();
      return output.strip();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double[] numbers(String output) {
    return Stream.of(output.split("\\s+")).mapToDouble(Double::parseDouble).toArray();
  }
}
