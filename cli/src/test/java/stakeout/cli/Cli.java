package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import stakeout.fixtures.Results;

/** One run of the command line, in process. */
record Cli(int code, String out, String err) {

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
    return Results.parsed(out);
  }

  void assertRefused(String... words) {
    assertThat(code).as(out + err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("\tat ");
    assertThat(out).isEmpty();
  }
}
