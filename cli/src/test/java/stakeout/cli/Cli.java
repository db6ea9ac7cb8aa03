package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** One run of the command line, in process. */
record Cli(int code, String out, String err) {
  static final Path CASES = Path.of("src/test/resources/cases");
  static final Path EXAMPLES = Path.of("../examples");
  private static final Path SHARED = Path.of("../../shared");

  static Cli run(Object... args) {
    Main.configureJava();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new Cli(code, out.toString(), err.toString());
  }

  /** Runs a command that must succeed, and returns its JSON. */
  static JsonNode json(Object... args) {
    Cli run = run(Stream.concat(Stream.of(args), Stream.of("--json")).toArray());
    assertThat(run.code).as(run.err).isZero();
    return run.parsed();
  }

  JsonNode parsed() {
    try {
      return ResultSchemaTest.checked(new ObjectMapper().readTree(out));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  void assertRefused(String... words) {
    assertThat(code).as(out + err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("\tat ");
    assertThat(out).isEmpty();
  }

  /** Returns a file of the shared material, or skips the test if that is not there. */
  static Path shared(String name) {
    assumeTrue(Files.isDirectory(SHARED), "../shared is not there");
    return SHARED.resolve(name).toAbsolutePath().normalize();
  }

  static Path write(Path folder, String name, String... lines) {
    try {
      return Files.write(folder.resolve(name), List.of(lines));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static double[] axis(JsonNode sites, int axis) {
    return StreamSupport.stream(sites.spliterator(), false)
        .mapToDouble(site -> site.get(axis).asDouble())
        .toArray();
  }
}
