package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the flags, JSON fields and saved studies that .ci/record-release took from 6b5aa14. */
class ReleaseTest {
  static final Path RECORD = Path.of("src/test/resources/release");

  static Stream<String> commands() {
    return Cli.read(RECORD.resolve("flags.txt")).lines();
  }

  /** A flag that takes a value ends in "=", here and in the help. */
  @ParameterizedTest
  @MethodSource("commands")
  void everyFlagIsStillThere(String line) {
    List<String> words = List.of(line.split(" "));
    Cli help = Cli.run("help", words.get(0));
    assertThat(help.code()).as(help.err()).isZero();
    assertThat(
            Pattern.compile("(?m)(?:^ {2,6}|, )(--[\\w-]+=?)")
                .matcher(help.out())
                .results()
                .map(flag -> flag.group(1)))
        .containsAll(words.subList(1, words.size()));
  }

  static Stream<Named<JsonNode>> runs() throws IOException {
    return new ObjectMapper()
        .readTree(RECORD.resolve("results.json").toFile())
        .valueStream()
        .map(released -> Named.of(released.get("run").asText(), released));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void everyFieldIsStillThereAndSavedStudiesKeepTheirMeaning(JsonNode released) {
    String command = released.get("run").asText();
    Cli run =
        Cli.run(
            Stream.of((command + " --json").split(" "))
                .map(
                    word -> Files.isRegularFile(RECORD.resolve(word)) ? RECORD.resolve(word) : word)
                .toArray());
    assertThat(run.code()).as(run.err()).isEqualTo(command.startsWith("verify") ? 1 : 0);
    JsonNode result = run.parsed();
    Set<String> fields = new HashSet<>();
    collect("", result, fields);
    assertThat(released.get("fields").asText().split(" "))
        .filteredOn(field -> !fields.contains(field))
        // A better fit may have nothing to warn of.
        .filteredOn(field -> !field.equals("/warnings/*:string"))
        .as("the fields that `%s` has lost", command)
        .isEmpty();
    released
        .path("values")
        .forEachEntry(
            (pointer, value) ->
                assertThat(result.at(pointer).asDouble())
                    .as("%s of `%s`", pointer, command)
                    .isCloseTo(
                        value.asDouble(),
                        withinPercentage(100 * released.get("tolerance").asDouble())));
  }

  private static void collect(String path, JsonNode node, Set<String> fields) {
    fields.add(path + ":" + node.getNodeType().name().toLowerCase(Locale.ROOT));
    if (node.isArray()) {
      node.forEach(item -> collect(path + "/*", item, fields));
    } else {
      node.forEachEntry((key, value) -> collect(path + "/" + key, value, fields));
    }
  }
}
