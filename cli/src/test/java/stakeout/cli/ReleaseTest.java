package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;

/**
 * Holds the flags, JSON fields and saved studies that .ci/record-release took from each release.
 */
class ReleaseTest extends InFolder {
  static final Path RECORD = Path.of("src/test/resources/release");

  /** Both releases have run some commands, which need run only once here. */
  private static final Map<List<Object>, Cli> RUNS = new HashMap<>();

  /** Returns the folder of each release, which is named after its commit. */
  static Stream<Path> releases() {
    return Stream.of("6b5aa14", "3b58f0b").map(RECORD::resolve);
  }

  static Stream<String> commands() {
    return releases()
        .flatMap(release -> TestFiles.read(release.resolve("flags.txt")).lines())
        .distinct();
  }

  /** A flag that takes a value ends in "=", here and in the help. */
  @ParameterizedTest
  @MethodSource("commands")
  void everyFlagIsStillThere(String line) {
    List<String> words = List.of(line.split(" "));
    Cli help = Cli.run("help", words.get(0));
    assertThat(help.code()).as(help.err()).isZero();
    assertThat(
            Pattern.compile("(?m)(?:^ {2}(?:-\\w,| {3})|\\G,) (--[\\w-]+=?)")
                .matcher(help.out())
                .results()
                .map(flag -> flag.group(1)))
        .containsAll(words.subList(1, words.size()));
  }

  static List<Named<JsonNode>> runs() throws IOException {
    List<Named<JsonNode>> runs = new ArrayList<>();
    for (Path release : releases().toList()) {
      for (JsonNode run : new ObjectMapper().readTree(release.resolve("results.json").toFile())) {
        runs.add(Named.of(release.getFileName() + ": " + run.get("run").asText(), run));
      }
    }
    return runs;
  }

  @ParameterizedTest
  @MethodSource("runs")
  void everyFieldIsStillThereAndSavedStudiesKeepTheirMeaning(JsonNode released) throws IOException {
    String command = released.get("run").asText();
    List<Object> words = new ArrayList<>();
    for (String word : (command + " --json").split(" ")) {
      words.add(Files.isRegularFile(RECORD.resolve(word)) ? RECORD.resolve(word) : word);
    }
    if (released.has("files")) {
      words.addAll(List.of("--out", folder));
    }
    Cli run = RUNS.computeIfAbsent(words, all -> Cli.run(all.toArray()));
    assertThat(run.code()).as(run.err()).isEqualTo(command.startsWith("verify") ? 1 : 0);
    if (released.has("files")) {
      assertThat(folder.toFile().list()).contains(released.get("files").asText().split(" "));
    }
    JsonNode result = run.parsed();
    Set<String> fields = new HashSet<>();
    collect("", result, fields);
    assertThat(released.get("fields").asText().split(" "))
        .filteredOn(field -> !fields.contains(field))
        // A better fit may have nothing to warn of.
        .filteredOn(field -> !field.equals("/warnings/*:string"))
        .as("the fields that `%s` has lost", command)
        .isEmpty();
    JsonNode asReleased = released.has("values") ? unchecked(words).orElse(result) : result;
    released
        .path("values")
        .forEachEntry(
            (pointer, value) ->
                assertThat(asReleased.at(pointer).asDouble())
                    .as("%s of `%s`", pointer, command)
                    .isCloseTo(
                        value.asDouble(),
                        withinPercentage(100 * released.get("tolerance").asDouble())));
  }

  /** A chosen model now heeds its check, and must give the released figures when told not to. */
  private Optional<JsonNode> unchecked(List<Object> words) throws IOException {
    if (!(words.get(1) instanceof Path study && Files.readString(study).contains("choose: auto"))) {
      return Optional.empty();
    }
    Path copy = folder.resolve("unchecked.yaml");
    Files.writeString(
        copy,
        Files.readString(study)
            .replaceFirst("(?m)^( *)choose: auto$", "$0\n$1checked: false")
            .replace("{choose: auto", "{checked: false, choose: auto")
            .replace("../../", RECORD.toAbsolutePath() + "/"));
    return Optional.of(Cli.json(words.get(0), copy));
  }

  @Test
  void aLaterRunReplacesTheFilesThatAReleaseWrote() throws IOException {
    for (File file : RECORD.resolve("3b58f0b/folder").toFile().listFiles()) {
      Files.copy(file.toPath(), folder.resolve(file.getName()));
    }
    Path fresh = folder.resolve("fresh");
    Cli.json("optimize", RECORD.resolve("line.yaml"), "--out", fresh);
    assertThat(folder.resolve("designs.csv")).exists();
    Cli.json("optimize", RECORD.resolve("line.yaml"), "--out", folder);
    assertThat(folder.toFile().list((parent, name) -> !name.equals("fresh")))
        .containsExactlyInAnyOrder(fresh.toFile().list())
        .doesNotContain("designs.csv");
    assertThat(folder.resolve("result.json")).hasSameBinaryContentAs(fresh.resolve("result.json"));
  }

  /** A line is a language, a name and its parameters. A new parameter needs a default. */
  @Test
  void pythonAndRKeepTheirFunctions() throws IOException, InterruptedException {
    assumeTrue(
        Stream.of("python3", "Rscript")
            .allMatch(name -> Files.isExecutable(Path.of("/usr/bin", name))),
        "Python or R is not there");
    Process lister =
        new ProcessBuilder("../.ci/record-release", "--functions")
            .redirectErrorStream(true)
            .start();
    List<String> today = lister.inputReader().lines().toList();
    assertThat(lister.waitFor()).as("%s", today).isZero();
    assertThat(TestFiles.read(RECORD.resolve("3b58f0b/functions.txt")).lines())
        .hasSizeGreaterThan(20)
        .filteredOn(released -> today.stream().noneMatch(line -> serves(line, released)))
        .isEmpty();
  }

  private static boolean serves(String today, String released) {
    List<String> old = List.of(released.split(" "));
    // A parameter that was required may gain a default.
    List<String> now =
        Stream.of(today.split(" "))
            .map(
                word ->
                    old.contains(word.replaceFirst("=$", "")) ? word.replaceFirst("=$", "") : word)
            .toList();
    // Only after the released named parameters can a new one take no argument from them.
    int named = (int) old.stream().takeWhile(word -> !word.matches("[*.].*")).count();
    return now.stream().limit(named).toList().equals(old.subList(0, named))
        && now.stream()
            .filter(word -> old.contains(word) || !word.endsWith("="))
            .toList()
            .equals(old);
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
